#pragma once

#include "Core/Accuracy/Sources.h"
#include "Core/Grid/Upwind.h"
#include "Core/Marching/Task.h"
#include "Core/Runtime/Threads.h"

namespace eikonal::high {

/// A task, with its starts and point sources arranged for look-up by voxel.
template <typename Real>
struct Field {
  /// Sets all the task's times to infinity.
  Field(const Task<Real>& given, const std::vector<Seed>& pointSources)
      : task(given), tiling(given.grid), isStart(given.grid.voxelCount()),
        startTimes(given.grid.voxelCount()) {
    forVoxels({0, task.grid.voxelCount()}, task.monitor, [&](Range part) {
      std::fill_n(&task.times[part.first], part.size(), never<Real>);
      std::fill_n(&isStart[part.first], part.size(), false);
    });
    forVoxels({0, static_cast<Index>(task.starts.size())}, task.monitor, [&](Range part) {
      for (Index i = part.first; i < part.last; ++i) {
        isStart[task.starts[i].voxel] = true;
        startTimes[task.starts[i].voxel] = task.starts[i].time;
      }
    });
    sources = Sources(pointSources, tiling, isStart, task.monitor);
  }

  const Task<Real>& task;
  Tiling tiling;
  Buffer<bool> isStart;
  Buffer<Real> startTimes; ///< Set only where `isStart`.
  Sources sources;
};

} // namespace eikonal::high
