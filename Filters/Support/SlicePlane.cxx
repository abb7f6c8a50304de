#include "Filters/Support/SlicePlane.h"

#include "Core/Runtime/Error.h"

#include <vtkMath.h>

#include <algorithm>
#include <cmath>

namespace eikonal::filters {
namespace {

Point directionOfAxis(const Geometry& geometry, int axis) {
  Point unit{};
  unit[axis] = 1;
  return geometry.toWorldAxes(unit);
}

/// For x, y and z, the image's axis that stands for it: of the six ways, the best aligned.
std::array<int, 3> axesAlongWorld(const Geometry& geometry) {
  std::array axes{0, 1, 2};
  std::array best = axes;
  double bestAlignment = 0;
  do {
    double alignment = 0;
    for (int world = 0; world < 3; ++world) {
      alignment += std::abs(directionOfAxis(geometry, axes[world])[world]);
    }
    if (alignment > bestAlignment) {
      bestAlignment = alignment;
      best = axes;
    }
  } while (std::next_permutation(axes.begin(), axes.end()));
  return best;
}

/// The sides of the body that `sign` times a unit vector points to, the nearest first.
std::string sidesTowards(const Point& direction, int sign) {
  constexpr double leastShare = 0.38; // The sine of 22.5 degrees, as on a compass of eight points.
  std::array axes{0, 1, 2};
  std::stable_sort(axes.begin(), axes.end(),
                   [&](int a, int b) { return std::abs(direction[a]) > std::abs(direction[b]); });
  std::string letters;
  for (const int axis : axes) {
    if (std::abs(direction[axis]) >= leastShare) {
      letters += (sign * direction[axis] > 0 ? "RAS" : "LPI")[axis];
    }
  }
  return letters;
}

} // namespace

SlicePlane SlicePlane::of(const Geometry& geometry, int worldAxis, bool isOriented) {
  const std::array<int, 3> along = axesAlongWorld(geometry);
  for (int world = 0; world < 3; ++world) {
    worldAxis = geometry.grid().size[along[world]] == 1 ? world : worldAxis;
  }
  const int across = worldAxis == 0 ? 1 : 0;
  const int upward = worldAxis == 2 ? 1 : 2;

  SlicePlane plane;
  plane.axes = {along[across], along[upward], along[worldAxis]};
  plane.up = directionOfAxis(geometry, plane.axes[1]);
  vtkMath::MultiplyScalar(plane.up.data(), std::copysign(1, plane.up[upward]));
  // On a sheared image, the rows are not at a right angle to the columns.
  Point normal{};
  vtkMath::Cross(directionOfAxis(geometry, plane.axes[0]).data(), plane.up.data(), normal.data());
  vtkMath::Cross(plane.up.data(), normal.data(), plane.right.data());
  vtkMath::Normalize(plane.right.data());
  vtkMath::MultiplyScalar(plane.right.data(),
                          std::copysign(1, plane.right[across]) * (isOriented ? -1 : 1));

  plane.name = (isOriented ? std::array{"Sagittal", "Coronal", "Axial"}
                           : std::array{"YZ", "XZ", "XY"})[worldAxis];
  if (isOriented) {
    plane.sides = text(sidesTowards(plane.right, -1), ' ', sidesTowards(plane.right, 1), ' ',
                       sidesTowards(plane.up, -1), ' ', sidesTowards(plane.up, 1));
  }
  return plane;
}

} // namespace eikonal::filters
