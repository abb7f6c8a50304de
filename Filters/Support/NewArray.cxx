#include "Filters/Support/NewArray.h"

#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkShortArray.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnsignedShortArray.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace eikonal::filters {
namespace {

/// It passes over NaN. If all are NaN, its first end lies above its second.
template <typename T>
std::array<double, 2> rangeOfValues(const T* values, vtkIdType count) {
  using Limits = std::numeric_limits<T>;
  // A compiler turns independent lanes into vectors, which it may not do to one running minimum.
  constexpr int lanes = 64;
  std::array<T, lanes> lows{};
  std::array<T, lanes> highs{};
  lows.fill(Limits::has_infinity ? Limits::infinity() : Limits::max());
  highs.fill(Limits::has_infinity ? -Limits::infinity() : Limits::lowest());
  for (vtkIdType first = 0; first < count; first += lanes) {
    const auto used = static_cast<int>(std::min<vtkIdType>(lanes, count - first));
    for (int lane = 0; lane < used; ++lane) {
      const T value = values[first + lane];
      lows[lane] = value < lows[lane] ? value : lows[lane];
      highs[lane] = value > highs[lane] ? value : highs[lane];
    }
  }
  return {static_cast<double>(*std::min_element(lows.begin(), lows.end())),
          static_cast<double>(*std::max_element(highs.begin(), highs.end()))};
}

/// It keeps its base's class name. Vectors, ghosts and infinities are left to the base.
template <typename Base>
class RangeKeeping : public Base {
public:
  static RangeKeeping* New() {
    auto* array = new RangeKeeping;
    array->InitializeObjectBase();
    return array;
  }

protected:
  bool ComputeScalarRange(double* range) override {
    return findRange(range) || Base::ComputeScalarRange(range);
  }
  bool ComputeScalarRange(double* range, const unsigned char* ghosts, unsigned char skip) override {
    return (ghosts == nullptr && findRange(range)) || Base::ComputeScalarRange(range, ghosts, skip);
  }
  bool ComputeFiniteScalarRange(double* range) override {
    return findRange(range) || Base::ComputeFiniteScalarRange(range);
  }
  bool ComputeFiniteScalarRange(double* range, const unsigned char* ghosts,
                                unsigned char skip) override {
    return (ghosts == nullptr && findRange(range)) ||
           Base::ComputeFiniteScalarRange(range, ghosts, skip);
  }

private:
  bool findRange(double* range) {
    if (this->GetNumberOfComponents() != 1 || this->GetNumberOfValues() == 0) {
      return false;
    }
    if (foundAt_ != this->GetMTime()) {
      foundAt_ = this->GetMTime();
      range_ = rangeOfValues(this->GetPointer(0), this->GetNumberOfValues());
    }
    std::copy(range_.begin(), range_.end(), range);
    return std::isfinite(range_[0]) && std::isfinite(range_[1]);
  }

  std::array<double, 2> range_{};
  vtkMTimeType foundAt_ = 0;
};

template <typename Base>
vtkSmartPointer<vtkDataArray> newRangeKeeping() {
  return vtk::TakeSmartPointer<vtkDataArray>(RangeKeeping<Base>::New());
}

} // namespace

vtkSmartPointer<vtkDataArray> newArray(int vtkType) {
  switch (vtkType) {
  case VTK_UNSIGNED_CHAR:
    return newRangeKeeping<vtkUnsignedCharArray>();
  case VTK_SHORT:
    return newRangeKeeping<vtkShortArray>();
  case VTK_UNSIGNED_SHORT:
    return newRangeKeeping<vtkUnsignedShortArray>();
  case VTK_INT:
    return newRangeKeeping<vtkIntArray>();
  case VTK_FLOAT:
    return newRangeKeeping<vtkFloatArray>();
  case VTK_DOUBLE:
    return newRangeKeeping<vtkDoubleArray>();
  default:
    return vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(vtkType));
  }
}

} // namespace eikonal::filters
