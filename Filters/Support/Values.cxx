#include "Filters/Support/Values.h"

#include "Core/Runtime/Threads.h"

#include <vtkAOSDataArrayTemplate.h>
#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkUnsignedCharArray.h>

#include <cmath>
#include <limits>

namespace eikonal::filters {
namespace {

/// Values are converted through a block of doubles that fits the fastest cache.
constexpr Index blockVoxels = 1024;
using Block = std::array<double, blockVoxels>;

double scalarOf(const std::vector<double>& tuple, bool isColour) {
  if (tuple.size() == 1 || (isColour && tuple.size() == 2)) {
    return tuple[0];
  }
  if (isColour) {
    return (30 * tuple[0] + 59 * tuple[1] + 11 * tuple[2]) / 100; // As vtkImageLuminance.
  }
  double length = 0;
  for (const double component : tuple) {
    length = std::hypot(length, component);
  }
  return length;
}

/// VTK's ghost flags, if they hide any voxel.
const unsigned char* hiddenFlags(const Field& field) {
  if (field.association == Association::Cells) {
    // VTK also counts cells as blank for their points' flags, when they have none of their own.
    vtkUnsignedCharArray* flags = field.image->GetCellGhostArray();
    return flags != nullptr && field.image->HasAnyBlankCells() ? flags->GetPointer(0) : nullptr;
  }
  return field.image->HasAnyBlankPoints() ? field.image->GetPointGhostArray()->GetPointer(0)
                                          : nullptr;
}

/// Converts a field block by block, with `fill` where it is masked. `inspect` may change each
/// block.
template <typename Real, typename Inspect>
Values<Real> convert(const Field& field, const Field& mask, const unsigned char* flags, double fill,
                     Monitor& monitor, Inspect inspect) {
  const unsigned hidden = field.association == Association::Cells
                              ? unsigned{vtkDataSetAttributes::HIDDENCELL}
                              : unsigned{vtkDataSetAttributes::HIDDENPOINT};
  Buffer<Real> converted(field.array->GetNumberOfTuples());
  forVoxels({0, converted.size()}, monitor, [&](Range part) {
    Block values;
    Block allowed;
    for (Index first = part.first; first < part.last; first += blockVoxels) {
      const Range voxels{first, std::min(first + blockVoxels, part.last)};
      readVoxels(field.array, voxels, values.data());
      if (mask) {
        readVoxels(mask.array, voxels, allowed.data());
        for (Index i = 0; i < voxels.size(); ++i) {
          values[i] = std::abs(allowed[i]) > 0 ? values[i] : fill;
        }
      }
      for (Index i = 0; flags != nullptr && i < voxels.size(); ++i) {
        values[i] = (flags[first + i] & hidden) != 0 ? fill : values[i];
      }
      inspect(View<double>(values.data(), voxels.size()));
      std::copy_n(values.begin(), voxels.size(), &converted[first]);
    }
  });
  return Values<Real>(std::move(converted));
}

/// The array's memory, if it holds one `Real` for each voxel.
template <typename Real>
View<const Real> borrow(const Field& field) {
  auto* plain = vtkAOSDataArrayTemplate<Real>::FastDownCast(field.array);
  if (plain == nullptr || plain->GetNumberOfComponents() != 1) {
    return {};
  }
  return {plain->GetPointer(0), plain->GetNumberOfTuples()};
}

template <typename Real, typename Given>
void countOdd(View<const Given> speeds, OddSpeeds& odd) {
  constexpr Given smallest = std::numeric_limits<Real>::min();
  constexpr Given largest = std::numeric_limits<Real>::max();
  int usable = 0;
  for (const Given speed : speeds) {
    usable += ((speed >= smallest) & (speed <= largest)) | (speed == 0);
  }
  if (usable < speeds.size()) {
    const Index valid = std::count_if(speeds.begin(), speeds.end(), [](Given speed) {
      return speed >= 0 && std::isfinite(speed);
    });
    odd.invalid += speeds.size() - valid;
    odd.extreme += valid - usable;
  }
}

} // namespace

void OddSpeeds::warn(const std::string& arrayName, const Messages& messages) const {
  if (invalid > 0) {
    messages.warn("\"", arrayName, "\" has ", invalid.load(),
                  invalid == 1 ? " speed that is" : " speeds that are",
                  " negative, NaN or infinite. They count as walls.");
  }
  if (extreme > 0) {
    messages.warn("\"", arrayName, "\" has ", extreme.load(),
                  " speeds too small or too large for this precision, which may act as walls. ",
                  "Set Precision to Double, or scale the speeds.");
  }
}

bool isDouble(int precision) {
  if (precision != 0 && precision != 1) {
    throw Error("There is no precision number ", precision, ". Pick Float or Double.");
  }
  return precision == 1;
}

bool isContiguous(vtkAbstractArray* array) {
  return array->HasStandardMemoryLayout() && array->GetDataType() != VTK_BIT;
}

void readVoxels(vtkDataArray* array, Range voxels, double* values) {
  const int components = array->GetNumberOfComponents();
  const int type = array->GetDataType();
  if (components == 1 && isContiguous(array)) {
    const void* first = array->GetVoidPointer(voxels.first);
    switch (type) {
      vtkTemplateMacro(std::copy_n(static_cast<const VTK_TT*>(first), voxels.size(), values));
    }
    return;
  }
  const bool isColour =
      components <= 4 && (type == VTK_UNSIGNED_CHAR || type == VTK_UNSIGNED_SHORT);
  std::vector<double> tuple(components);
  for (Index i = 0; i < voxels.size(); ++i) {
    array->GetTuple(voxels.first + i, tuple.data());
    values[i] = scalarOf(tuple, isColour);
  }
}

template <typename Real>
Values<Real> valuesOf(const Field& field, Monitor& monitor) {
  const View<const Real> own = borrow<Real>(field);
  return !own.empty() ? Values<Real>(own)
                      : convert<Real>(field, {}, nullptr, 0, monitor, [](View<double>) {});
}

template <typename Real>
Values<Real> maskedValuesOf(const Field& field, const Field& mask, Monitor& monitor, double base) {
  const unsigned char* flags = hiddenFlags(field);
  if (!mask && flags == nullptr && base == 0) {
    return valuesOf<Real>(field, monitor);
  }
  return convert<Real>(field, mask, flags, std::nan(""), monitor, [&](View<double> block) {
    for (double& value : block) {
      value -= base;
    }
  });
}

template <typename Real>
Values<Real> speedsOf(const Field& field, const Field& mask, Monitor& monitor, OddSpeeds& odd) {
  const unsigned char* flags = hiddenFlags(field);
  Values<Real> speeds(borrow<Real>(field));
  if (speeds.view().empty() || mask || flags != nullptr) {
    speeds = convert<Real>(field, mask, flags, 0, monitor, [&](View<double> block) {
      countOdd<Real>(View<const double>(block), odd);
    });
  } else {
    forVoxels({0, speeds.view().size()}, monitor, [&](Range part) {
      countOdd<Real>(View<const Real>(&speeds.view()[part.first], part.size()), odd);
    });
  }
  return speeds;
}

template <typename Real>
Values<Real> speedsOf(const Field& field, const Field& mask, Messages& messages) {
  OddSpeeds odd;
  Values<Real> speeds = speedsOf<Real>(field, mask, messages.monitor(), odd);
  odd.warn(field.name(), messages);
  return speeds;
}

template Values<float> valuesOf(const Field&, Monitor&);
template Values<double> valuesOf(const Field&, Monitor&);
template Values<float> maskedValuesOf(const Field&, const Field&, Monitor&, double);
template Values<double> maskedValuesOf(const Field&, const Field&, Monitor&, double);
template Values<float> speedsOf(const Field&, const Field&, Monitor&, OddSpeeds&);
template Values<double> speedsOf(const Field&, const Field&, Monitor&, OddSpeeds&);
template Values<float> speedsOf(const Field&, const Field&, Messages&);
template Values<double> speedsOf(const Field&, const Field&, Messages&);

} // namespace eikonal::filters
