#include "Core/Filters/Data/Affine.h"

#include "Core/Runtime/Error.h"

#include <algorithm>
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

std::string describe(const Point& point) {
  return text("(", point[0], ", ", point[1], ", ", point[2], ")");
}

Point Affine::apply(const Point& point) const {
  return plus(turned(*this, point), offset);
}

double Affine::columnLength(int axis) const {
  return norm(columns[axis]);
}

Affine Affine::normalised() const {
  return {{unit(columns[0]), unit(columns[1]), unit(columns[2])}, offset};
}

double Affine::determinant() const {
  return dot(columns[0], cross(columns[1], columns[2]));
}

bool Affine::isInvertible() const {
  return std::isnormal(determinant()) && std::abs(normalised().determinant()) > 1e-5 &&
         std::isfinite(offset[0] + offset[1] + offset[2]);
}

bool Affine::isSheared() const {
  constexpr double rounding = 2e-4; // DICOM's direction cosines may have only four or five digits.
  const std::array<Point, 3> axes = normalised().columns;
  const auto leans = [&](int a, int b) { return std::abs(dot(axes[a], axes[b])) > rounding; };
  return leans(0, 1) || leans(0, 2) || leans(1, 2);
}

Affine Affine::inverse() const {
  Affine result;
  const double volume = determinant();
  for (int row = 0; row < 3; ++row) {
    const Point dual = cross(columns[(row + 1) % 3], columns[(row + 2) % 3]);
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
    const Point& first = axes[0];
    const auto isShorter = [](double a, double b) { return std::abs(a) < std::abs(b); };
    const auto longest = std::max_element(first.begin(), first.end(), isShorter) - first.begin();
    Point across{};
    across[(longest + 1) % 3] = 1;
    axes[1] = unit(cross(across, first));
  }
  if (given == 1 || given == 2) {
    axes[2] = unit(cross(axes[0], axes[1]));
  }
  return result;
}

} // namespace eikonal::filters
