#include "Core/Filters/TestMap.h"

#include "Core/Filters/Files/ScanHeader.h"

#include <numeric>

namespace eikonal::filters {

Outline outlineOf(const TestMap& map) {
  if (map.size[3] > mostSteps) {
    throw Error("Dimensions asks for ", map.size[3], " steps. Use at most ", mostSteps, ".");
  }
  const Grid grid = map.grid();
  Outline outline{{{{}, {grid.size[0], grid.size[1], grid.size[2], 1}}}};
  for (int axis = 0; axis < 3; ++axis) {
    outline.image.frame.origin[axis] = grid.size[axis] > 1 ? grid.spacing[axis] / 2 : 0;
    outline.image.frame.spacing[axis] = grid.spacing[axis];
  }
  outline.timeValues.resize(grid.size[3] > 1 ? grid.size[3] : 0);
  std::iota(outline.timeValues.begin(), outline.timeValues.end(), 0);
  return outline;
}

Array speedsOf(const TestMap& map, const Box& points, Index step, const Messages& messages) {
  requireMemory(static_cast<double>(points.voxelCount()) * sizeof(float));
  Buffer<float> speed(points.voxelCount());
  map.fill({points.first[0], points.first[1], points.first[2], step},
           {points.size(0), points.size(1), points.size(2), 1}, speed, messages.progress());
  return Array::of(std::move(speed), "Speed").with(Role::Scalars);
}

} // namespace eikonal::filters
