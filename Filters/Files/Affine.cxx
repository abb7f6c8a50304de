#include "Filters/Files/Affine.h"

#include <vtkMath.h>

#include <cmath>

namespace eikonal::filters {
namespace {

Point turned(const Affine& affine, const Point& vector) {
  Point result{};
  for (int axis = 0; axis < 3; ++axis) {
    for (int row = 0; row < 3; ++row) {
      result[row] += affine.columns[axis][row] * vector[axis];
    }
  }
  return result;
}

} // namespace

Point Affine::apply(const Point& point) const {
  Point result{};
  vtkMath::Add(turned(*this, point).data(), offset.data(), result.data());
  return result;
}

double Affine::columnLength(int axis) const {
  return vtkMath::Norm(columns[axis].data());
}

Affine Affine::normalised() const {
  Affine result = *this;
  for (Point& column : result.columns) {
    vtkMath::Normalize(column.data());
  }
  return result;
}

double Affine::determinant() const {
  return vtkMath::Determinant3x3(columns[0].data(), columns[1].data(), columns[2].data());
}

bool Affine::isInvertible() const {
  return std::isnormal(determinant()) && std::abs(normalised().determinant()) > 1e-5 &&
         std::isfinite(offset[0] + offset[1] + offset[2]);
}

bool Affine::isSheared() const {
  constexpr double rounding = 2e-4; // DICOM's direction cosines may have only four or five digits.
  const std::array<Point, 3> axes = normalised().columns;
  const auto leans = [&](int a, int b) {
    return std::abs(vtkMath::Dot(axes[a].data(), axes[b].data())) > rounding;
  };
  return leans(0, 1) || leans(0, 2) || leans(1, 2);
}

Affine Affine::inverse() const {
  Affine result;
  const double volume = determinant();
  for (int row = 0; row < 3; ++row) {
    Point dual{};
    vtkMath::Cross(columns[(row + 1) % 3].data(), columns[(row + 2) % 3].data(), dual.data());
    for (int axis = 0; axis < 3; ++axis) {
      result.columns[axis][row] = dual[axis] / volume;
    }
  }
  result.offset = turned(result, {-offset[0], -offset[1], -offset[2]});
  return result;
}

Affine Affine::after(const Affine& first) const {
  Affine result;
  for (int axis = 0; axis < 3; ++axis) {
    result.columns[axis] = turned(*this, first.columns[axis]);
  }
  result.offset = apply(first.offset);
  return result;
}

Affine Affine::completed(int given) const {
  Affine result = *this;
  std::array<Point, 3>& axes = result.columns;
  if (given == 1) {
    vtkMath::Perpendiculars(axes[0].data(), axes[1].data(), axes[2].data(), 0);
  } else if (given == 2) {
    vtkMath::Cross(axes[0].data(), axes[1].data(), axes[2].data());
    vtkMath::Normalize(axes[2].data());
  }
  return result;
}

} // namespace eikonal::filters
