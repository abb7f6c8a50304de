#include "Core/Grid/Grid.h"

#include "Core/Runtime/Error.h"

#include <algorithm>
#include <cmath>

namespace eikonal {

bool Grid::contains(const Position& position) const {
  for (int axis = 0; axis < dimensions; ++axis) {
    if (!(position[axis] >= -0.5 && position[axis] <= static_cast<double>(size[axis]) - 0.5)) {
      return false;
    }
  }
  return true;
}

Coordinates Grid::nearest(const Position& position) const {
  Coordinates at{};
  for (int axis = 0; axis < dimensions; ++axis) {
    at[axis] = std::clamp<Index>(std::llround(position[axis]), 0, size[axis] - 1);
  }
  return at;
}

double Grid::smallestSpacing() const {
  return *std::min_element(spacing.begin(), spacing.begin() + dimensions);
}

double Grid::largestSpacing() const {
  return *std::max_element(spacing.begin(), spacing.begin() + dimensions);
}

Grid Grid::squeezed() const {
  Grid result;
  int kept = 0;
  for (int axis = 0; axis < dimensions; ++axis) {
    if (size[axis] > 1) {
      result.size[kept] = size[axis];
      result.spacing[kept] = spacing[axis];
      result.periodic[kept] = periodic[axis];
      ++kept;
    }
  }
  result.dimensions = std::max(kept, 1);
  return result;
}

void Grid::check() const {
  if (dimensions < 1 || dimensions > maxDimensions) {
    throw Error("A grid has 1 to 4 dimensions, not ", dimensions, ".");
  }
  double voxels = 1;
  for (int axis = 0; axis < maxDimensions; ++axis) {
    if (size[axis] < 1 || (axis >= dimensions && size[axis] != 1)) {
      throw Error("Axis ", axis, " of a grid with ", dimensions, " dimensions cannot have ",
                  size[axis], " voxels.");
    }
    if (size[axis] > 1 && !(spacing[axis] > 0 && std::isfinite(spacing[axis]))) {
      throw Error("The spacing of axis ", axis, " is ", spacing[axis],
                  ". Give it a positive, finite length.");
    }
    voxels *= static_cast<double>(size[axis]);
  }
  constexpr double mostVoxels = 0x1p56; // Keeps every count of bytes within an Index.
  if (voxels > mostVoxels) {
    throw Error("A grid of ", voxels, " voxels is too large for any memory. Use fewer.");
  }
}

} // namespace eikonal
