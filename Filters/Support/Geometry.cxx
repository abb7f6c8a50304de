#include "Filters/Support/Geometry.h"

#include "Core/Grid/Corners.h"

#include <vtkBoundingBox.h>
#include <vtkImageData.h>
#include <vtkMath.h>
#include <vtkMatrix3x3.h>

#include <algorithm>
#include <cmath>

namespace eikonal::filters {

Geometry::Geometry(vtkImageData* image, Association association) : association_(association) {
  if (image->GetNumberOfPoints() == 0) {
    throw Error("The image is empty. Give the filter an image with at least one voxel.");
  }
  const int* extent = image->GetExtent();
  Point firstIndex{};
  for (int axis = 0; axis < 3; ++axis) {
    const Index steps = Index{extent[2 * axis + 1]} - extent[2 * axis];
    const bool hasCells = association == Association::Cells && steps > 0;
    grid_.size[axis] = hasCells ? steps : steps + 1;
    firstIndex[axis] = extent[2 * axis] + (hasCells ? 0.5 : 0);

    const double spacing = image->GetSpacing()[axis];
    for (int row = 0; row < 3; ++row) {
      axes_[axis][row] =
          image->GetDirectionMatrix()->GetElement(row, axis) * (spacing < 0 ? -1 : 1);
    }
    const double length = std::abs(spacing) * vtkMath::Normalize(axes_[axis].data());
    grid_.spacing[axis] = grid_.size[axis] == 1 && length == 0 ? 1 : length;
  }

  const double volume = vtkMath::Determinant3x3(axes_[0].data(), axes_[1].data(), axes_[2].data());
  if (!(std::abs(volume) > 1e-6)) {
    throw Error("The image's direction matrix cannot be inverted. Give it three distinct axes.");
  }
  grid_.check();
  for (int axis = 0; axis < 3; ++axis) {
    vtkMath::Cross(axes_[(axis + 1) % 3].data(), axes_[(axis + 2) % 3].data(), duals_[axis].data());
    vtkMath::MultiplyScalar(duals_[axis].data(), 1 / volume);
  }
  image->TransformContinuousIndexToPhysicalPoint(firstIndex.data(), first_.data());
  if (!std::isfinite(first_[0] + first_[1] + first_[2])) {
    throw Error("The image begins at ", describe(first_), ". Give it a finite origin and spacing.");
  }
}

double Geometry::voxelVolume() const {
  double volume = 1;
  for (int axis = 0; axis < 3; ++axis) {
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
  Point point = toWorldAxes({position[0] * grid_.spacing[0], position[1] * grid_.spacing[1],
                             position[2] * grid_.spacing[2]});
  vtkMath::Add(point.data(), first_.data(), point.data());
  return point;
}

Point Geometry::toWorldAxes(const Point& components) const {
  Point vector{};
  for (int axis = 0; axis < 3; ++axis) {
    for (int row = 0; row < 3; ++row) {
      vector[row] += components[axis] * axes_[axis][row];
    }
  }
  return vector;
}

Point Geometry::stepAlong(int axis) const {
  Point step{};
  step[axis] = grid_.spacing[axis];
  return toWorldAxes(step);
}

Point Geometry::toVoxelUnits(const Point& point) const {
  Point offset{};
  vtkMath::Subtract(point.data(), first_.data(), offset.data());
  Point places{};
  for (int axis = 0; axis < 3; ++axis) {
    places[axis] = vtkMath::Dot(duals_[axis].data(), offset.data()) / grid_.spacing[axis];
  }
  return places;
}

Point Geometry::indexGradient(int axis) const {
  Point gradient = duals_[axis];
  vtkMath::MultiplyScalar(gradient.data(), 1 / grid_.spacing[axis]);
  return gradient;
}

std::optional<Position> Geometry::locate(const Point& point) const {
  const Point places = toVoxelUnits(point);
  Position position{};
  for (int axis = 0; axis < 3; ++axis) {
    const double place = places[axis];
    const double last = static_cast<double>(grid_.size[axis] - 1);
    position[axis] = last > 0 ? std::clamp(place, -margin(), last + margin()) : 0;
    if (!std::isfinite(place) || (last > 0 && std::abs(place - position[axis]) > centreTolerance)) {
      return std::nullopt;
    }
  }
  return position;
}

std::string Geometry::describeBounds() const {
  vtkBoundingBox box;
  for (unsigned corner = 0; corner < 8; ++corner) {
    Position position{};
    for (int axis = 0; axis < 3; ++axis) {
      const double last = static_cast<double>(grid_.size[axis] - 1);
      const double end = (corner >> axis & 1U) != 0 ? last + margin() : -margin();
      position[axis] = last > 0 ? end : 0;
    }
    box.AddPoint(toWorld(position).data());
  }
  return text("x from ", box.GetBound(0), " to ", box.GetBound(1), ", y from ", box.GetBound(2),
              " to ", box.GetBound(3), ", z from ", box.GetBound(4), " to ", box.GetBound(5));
}

std::vector<Point> pointsOf(const std::vector<double>& coordinates, const char* property) {
  if (coordinates.size() % 3 != 0) {
    throw Error(property, " has ", coordinates.size(),
                " numbers. Give three for each point, also on a flat image: x, y, z, x, y, z.");
  }
  std::vector<Point> points;
  for (std::size_t i = 0; i < coordinates.size(); i += 3) {
    points.push_back({coordinates[i], coordinates[i + 1], coordinates[i + 2]});
  }
  return points;
}

} // namespace eikonal::filters
