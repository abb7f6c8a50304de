#include "Core/Marching/Gradient.h"

#include "Core/Runtime/Threads.h"

#include <vector>

namespace eikonal {

template <typename Real>
Buffer<Real> gradientOf(const TimeField<Real>& field, const Grid& grid, Monitor& monitor) {
  const int components = grid.dimensions;
  std::vector<int> componentOfAxis;
  for (int component = 0; component < components; ++component) {
    if (grid.size[component] > 1) {
      componentOfAxis.push_back(component);
    }
  }

  Buffer<Real> gradient(grid.voxelCount() * components);
  forVoxels({0, gradient.size()}, monitor,
            [&](Range part) { std::fill_n(&gradient[part.first], part.size(), Real{0}); });
  forVoxels(field.written, monitor, [&](Range part) {
    forEachRun(field.grid, field.written, part, [&](const Run& run) {
      for (int axis = 0; axis < static_cast<int>(componentOfAxis.size()); ++axis) {
        const auto spacing = static_cast<Real>(field.grid.spacing[axis]);
        for (Index voxel = run.voxels.first; voxel < run.voxels.last; ++voxel) {
          const Index side = field.earlierSide(run, voxel, axis);
          const Real rise = field.times[voxel] - field.times[voxel + side];
          if (field.isReached(voxel) && rise > 0) {
            gradient[voxel * components + componentOfAxis[axis]] =
                (side == run.below[axis] ? rise : -rise) / spacing;
          }
        }
      }
    });
  });
  return gradient;
}

template Buffer<float> gradientOf(const TimeField<float>&, const Grid&, Monitor&);
template Buffer<double> gradientOf(const TimeField<double>&, const Grid&, Monitor&);

} // namespace eikonal
