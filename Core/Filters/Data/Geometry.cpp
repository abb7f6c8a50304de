#include "Core/Filters/Data/Geometry.h"

#include "Core/Grid/Corners.h"
#include "Core/Runtime/Error.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace eikonal::filters {

void checkIsNotEmpty(const Image& image) {
  if (image.points.empty()) {
    throw Error("The image is empty. Give the filter an image with at least one voxel.");
  }
}

Geometry::Geometry(const Image& image, Association association)
    : association_(association), arrayAxes_(image.arrayAxes) {
  checkIsNotEmpty(image);
  const Frame& frame = image.frame;
  const Box voxels = image.voxels(association);
  grid_.dimensions = hasWorld() ? 3 : static_cast<int>(arrayAxes_.size());
  grid_.size[3] = voxels.size(3);
  grid_.spacing[3] = frame.spacing[3];
  grid_.periodic = image.periodic;
  Point firstIndex{};
  for (int axis = 0; axis < 3; ++axis) {
    const bool hasCells = voxels.size(axis) < image.points.size(axis);
    grid_.size[axis] = voxels.size(axis);
    firstIndex[axis] = static_cast<double>(voxels.first[axis]) + (hasCells ? 0.5 : 0);

    const double spacing = frame.spacing[axis];
    const Point column{frame.direction[axis], frame.direction[3 + axis], frame.direction[6 + axis]};
    axes_[axis] = unit(scaled(column, spacing < 0 ? -1 : 1));
    const double length = std::abs(spacing) * norm(column);
    grid_.spacing[axis] = grid_.size[axis] == 1 && length == 0 ? 1 : length;
  }

  const double volume = Affine{axes_}.determinant();
  if (!(std::abs(volume) > 1e-6)) {
    throw Error("The image's direction matrix cannot be inverted. Give it three distinct axes.");
  }
  grid_.check();
  for (int axis = 0; axis < 3; ++axis) {
    duals_[axis] = scaled(cross(axes_[(axis + 1) % 3], axes_[(axis + 2) % 3]), 1 / volume);
  }
  first_ = frame.indexToWorld().apply(firstIndex);
  if (!std::isfinite(first_[0] + first_[1] + first_[2])) {
    throw Error("The image begins at ", filters::describe(first_),
                ". Give it a finite origin and spacing.");
  }
}

double Geometry::voxelVolume() const {
  double volume = 1;
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    volume *= grid_.size[axis] > 1 ? grid_.spacing[axis] : 1;
  }
  return volume;
}

Index Geometry::voxelsIn(double volume) const {
  if (!(volume > 0)) {
    throw Error("The stop volume is ", volume, ". Make StopVolume positive.");
  }
  constexpr double moreThanAnyGrid = 0x1p60;
  return std::llround(std::clamp(volume / voxelVolume(), 1.0, moreThanAnyGrid));
}

Point Geometry::toWorld(const Position& position) const {
  return plus(toWorldAxes({position[0] * grid_.spacing[0], position[1] * grid_.spacing[1],
                           position[2] * grid_.spacing[2]}),
              first_);
}

Point Geometry::toWorldAxes(const Point& components) const {
  Point vector{};
  for (int axis = 0; axis < 3; ++axis) {
    vector = plus(vector, scaled(axes_[axis], components[axis]));
  }
  return vector;
}

Point Geometry::stepAlong(int axis) const {
  Point step{};
  step[axis] = grid_.spacing[axis];
  return toWorldAxes(step);
}

Point Geometry::toVoxelUnits(const Point& point) const {
  const Point offset = minus(point, first_);
  Point places{};
  for (int axis = 0; axis < 3; ++axis) {
    places[axis] = dot(duals_[axis], offset) / grid_.spacing[axis];
  }
  return places;
}

Point Geometry::indexGradient(int axis) const {
  return scaled(duals_[axis], 1 / grid_.spacing[axis]);
}

bool Geometry::isMirrored() const {
  return Affine{axes_}.determinant() < 0;
}

std::vector<Place> Geometry::placesOf(const std::vector<double>& coordinates,
                                      const char* property) const {
  const std::size_t length = grid_.dimensions;
  if (coordinates.size() % length != 0) {
    throw Error(property, " has ", coordinates.size(), " numbers. Give ",
                hasWorld() ? "three for each point, also on a flat image: x, y, z, x, y, z."
                           : "each point an index on each axis.");
  }
  std::vector<Place> places(coordinates.size() / length);
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    places[i / length][i % length] = coordinates[i];
  }
  return places;
}

Place Geometry::placeOf(const Position& position) const {
  return hasWorld() ? placeAt(toWorld(position)) : toPlaceAxes(position);
}

Position Geometry::positionOf(const Place& place) const {
  if (hasWorld()) {
    return placeAt(toVoxelUnits({place[0], place[1], place[2]}));
  }
  Position position{};
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    position[axis] = place[arrayAxes_[axis]];
  }
  return position;
}

Place Geometry::toPlaceAxes(const Place& components) const {
  if (hasWorld()) {
    return placeAt(toWorldAxes({components[0], components[1], components[2]}));
  }
  Place turned{};
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    turned[arrayAxes_[axis]] = components[axis];
  }
  return turned;
}

std::optional<Position> Geometry::locate(const Place& place) const {
  const Position given = positionOf(place);
  Position position{};
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    const double last = static_cast<double>(grid_.size[axis] - 1);
    const bool isIgnored = last == 0 && hasWorld();
    const double reach = grid_.wraps(axis) ? 1 : margin(); // The step across the border counts.
    position[axis] = last > 0 ? std::clamp(given[axis], -reach, last + reach) : 0;
    if (!std::isfinite(given[axis]) ||
        (!isIgnored && std::abs(given[axis] - position[axis]) > centreTolerance)) {
      return std::nullopt;
    }
    if (std::abs(position[axis] - last / 2) > (last + 1) / 2) {
      position[axis] -= std::copysign(last + 1, position[axis]);
    }
  }
  return position;
}

std::string Geometry::describe(const Place& place) const {
  std::string words;
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    words += text(axis == 0 ? "(" : ", ", place[axis]);
  }
  return words + ")";
}

std::string Geometry::describeBounds() const {
  Place low{};
  Place high{};
  low.fill(std::numeric_limits<double>::infinity());
  high.fill(-std::numeric_limits<double>::infinity());
  for (unsigned corner = 0; corner < 1U << grid_.dimensions; ++corner) {
    Position position{};
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
      const double last = static_cast<double>(grid_.size[axis] - 1);
      const double end = (corner >> axis & 1U) != 0 ? last + margin() : 0 - margin();
      position[axis] = last > 0 ? end : 0;
    }
    const Place place = placeOf(position);
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
      low[axis] = std::min(low[axis], place[axis]);
      high[axis] = std::max(high[axis], place[axis]);
    }
  }
  std::string words;
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    words += text(axis == 0 ? "" : ", ", hasWorld() ? text("xyz"[axis]) : text("axis ", axis),
                  " from ", low[axis], " to ", high[axis]);
  }
  return words;
}

} // namespace eikonal::filters
