#include "Core/Filters/Outputs/Contours.h"

#include "Core/Grid/Corners.h"

#include <algorithm>
#include <cmath>

namespace eikonal::filters {
namespace {

/// A few milliseconds of work.
constexpr Index cellsBetweenPolls = 16384;

template <typename Real>
Contour contourOfRow(View<const Real> values, double level) {
  std::vector<double> points;
  std::vector<Index> corners;
  for (Index voxel = 0; voxel + 1 < values.size(); ++voxel) {
    const double here = values[voxel];
    const double next = values[voxel + 1];
    if ((here >= level) != (next >= level)) {
      points.insert(points.end(),
                    {static_cast<double>(voxel) + (level - here) / (next - here), 0, 0});
      corners.push_back(static_cast<Index>(corners.size()));
    }
  }
  return {Array::of(std::move(points), "", 3), Array::of(std::move(corners), ""), {}};
}

} // namespace

template <typename Real>
Contours<Real>::Contours(const Field& field, View<const Real> values, FlyingEdges flyingEdges)
    : field_(field), geometry_(field.geometry()), values_(values),
      flyingEdges_(std::move(flyingEdges)) {
  for (int axis = 0; axis < 3; ++axis) {
    duals_[axis] = geometry_.indexGradient(axis);
    if (geometry_.grid().size[axis] > 1) {
      longAxes_.push_back(axis);
    }
  }
  cells_.dimension = std::max(static_cast<int>(longAxes_.size()) - 1, 0);
}

/// The long axes come first. A point between a number and a NaN comes out as NaN.
template <typename Real>
Contour Contours<Real>::contourInVoxelUnits(double level) const {
  if (longAxes_.size() < 2) {
    return contourOfRow(values_, level);
  }
  Image image{Box::of(geometry_.grid().squeezed())};
  image.pointData.arrays = {Array::borrowing(values_.data(), values_.size()).with(Role::Scalars)};
  return flyingEdges_(image, level, false); // Its normals are NaN within a voxel of a wall.
}

template <typename Real>
bool Contours<Real>::add(double level, Monitor& monitor) {
  const Contour contour = contourInVoxelUnits(level);
  const Array numbers = contour.corners.as(ValueType::Int64);
  const View<const Index> found = numbers.view<Index>();
  const auto placeOf = [&](Index point) {
    Point place{};
    contour.points.read({point, point + 1}, place.data());
    return place;
  };
  const auto touchesWall = [&](Index point) {
    const Point place = placeOf(point);
    return !std::isfinite(place[0] + place[1] + place[2]);
  };

  const Index cellsBefore = cells_.cellCount();
  const Index size = cells_.dimension + 1;
  const bool isMirrored = geometry_.isMirrored();
  std::vector<Index> added(contour.points.tuples, -1);
  for (Index cell = 0; cell < found.size() / size; ++cell) {
    if (cell % cellsBetweenPolls == 0) {
      monitor.poll();
    }
    const View<const Index> corners(&found[cell * size], size);
    if (std::any_of(corners.begin(), corners.end(), touchesWall)) {
      continue;
    }
    for (const Index corner : corners) {
      if (added[corner] < 0) {
        added[corner] = addPoint(crossingAt(placeOf(corner)), level);
      }
      cells_.corners.push_back(added[corner]);
    }
    if (!isMirrored) { // VTK's triangles face the lower values.
      std::reverse(cells_.corners.end() - size, cells_.corners.end());
    }
    cells_.endCell();
  }
  return cells_.cellCount() > cellsBefore;
}

template <typename Real>
typename Contours<Real>::Crossing Contours<Real>::crossingAt(const Point& place) const {
  // VTK can be off by a rounding on any axis, so the edge runs along the one that is off the most.
  Crossing crossing;
  for (std::size_t n = 0; n < longAxes_.size(); ++n) {
    const int axis = longAxes_[n];
    const double inside =
        std::clamp(place[n], 0.0, static_cast<double>(geometry_.grid().size[axis] - 1));
    crossing.voxel[axis] = std::llround(inside);
    const double offset = inside - static_cast<double>(crossing.voxel[axis]);
    if (std::abs(offset) > std::abs(crossing.share)) {
      crossing.axis = axis;
      crossing.share = offset;
    }
  }
  if (crossing.share < 0) {
    --crossing.voxel[crossing.axis];
    ++crossing.share;
  }
  return crossing;
}

template <typename Real>
Index Contours<Real>::addPoint(const Crossing& crossing, double level) {
  Position position = centreOf(crossing.voxel);
  position[crossing.axis] += crossing.share;
  const Point point = geometry_.toWorld(position);
  cells_.points.insert(cells_.points.end(), point.begin(), point.end());
  if (longAxes_.size() == 3) {
    const Point normal = normalAt(crossing);
    normals_.insert(normals_.end(), normal.begin(), normal.end());
  }
  levels_.push_back(level);
  crossings_.push_back(crossing);
  return static_cast<Index>(crossings_.size()) - 1;
}

/// An array of the image, at the points. Whole numbers are those of the nearer voxel, since a blend
/// of two labels would be a third.
template <typename Real>
Array Contours<Real>::carry(const Array& array) const {
  const Grid& grid = geometry_.grid();
  const Array plain = array.as(array.type);
  const Index length = array.components;
  return withType(array.type, [&](auto zero) {
    using T = decltype(zero);
    const View<const T> given = plain.view<T>();
    std::vector<T> values;
    values.reserve(crossings_.size() * length);
    for (const auto& [voxel, axis, share] : crossings_) {
      const Index from = grid.index(voxel) * length;
      const Index to = share > 0 ? from + grid.strides()[axis] * length : from;
      for (Index n = 0; n < length; ++n) {
        if constexpr (std::is_floating_point_v<T>) {
          values.push_back(static_cast<T>(given[from + n] * (1 - share) + given[to + n] * share));
        } else {
          values.push_back(given[(share < 0.5 ? from : to) + n]);
        }
      }
    }
    return Array::of(std::move(values), array.name, array.components);
  });
}

/// The change for each voxel along an axis: central, or one-sided beside a wall or the border.
template <typename Real>
double Contours<Real>::slopeAt(const Coordinates& voxel, int axis) const {
  const Grid& grid = geometry_.grid();
  const Index here = grid.index(voxel);
  const Index stride = grid.strides()[axis];
  const bool hasBefore = voxel[axis] > 0 && !std::isnan(values_[here - stride]);
  const bool hasAfter = voxel[axis] + 1 < grid.size[axis] && !std::isnan(values_[here + stride]);
  const double rise = double{values_[hasAfter ? here + stride : here]} -
                      double{values_[hasBefore ? here - stride : here]};
  return hasBefore && hasAfter ? rise / 2 : rise;
}

template <typename Real>
Point Contours<Real>::normalAt(const Crossing& crossing) const {
  Coordinates next = crossing.voxel;
  next[crossing.axis] += crossing.share > 0 ? 1 : 0;
  Point slopes{};
  for (int axis = 0; axis < 3; ++axis) {
    slopes[axis] =
        (1 - crossing.share) * slopeAt(crossing.voxel, axis) + crossing.share * slopeAt(next, axis);
  }
  // Where two fronts meet, central differences reach across the ridge and cancel.
  const Grid& grid = geometry_.grid();
  const double rise = double{values_[grid.index(next)]} - values_[grid.index(crossing.voxel)];
  if (rise * slopes[crossing.axis] <= 0 && std::abs(rise) > norm(slopes)) {
    slopes[crossing.axis] = rise;
  }

  Point normal{};
  for (int axis = 0; axis < 3; ++axis) {
    for (int row = 0; row < 3; ++row) {
      normal[row] += slopes[axis] * duals_[axis][row];
    }
  }
  const double length = std::hypot(normal[0], normal[1], normal[2]);
  for (double& component : normal) {
    component = length > 0 && std::isfinite(length) ? component / length : 0;
  }
  return normal;
}

template <typename Real>
PolyData Contours<Real>::result() && {
  const std::string name = field_.name().empty() ? "Time" : field_.name();
  for (const Array& array : field_.image->on(field_.association).arrays) {
    if (&array != field_.array && array.tuples == values_.size()) {
      cells_.pointArrays.push_back(carry(array));
    }
  }
  cells_.pointArrays.push_back(Array::of(std::move(levels_), name).with(Role::Scalars));
  if (longAxes_.size() == 3) {
    cells_.pointArrays.push_back(Array::of(std::move(normals_), "Normals", 3).with(Role::Normals));
  }
  return std::move(cells_);
}

template class Contours<float>;
template class Contours<double>;

} // namespace eikonal::filters
