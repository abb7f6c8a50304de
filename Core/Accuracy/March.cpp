// The Fast Marching Method at high accuracy. The field holds final times only. A second-order
// estimate can rise as well as fall, so estimates are kept apart, where no update reads them.

#include "Core/Accuracy/Kernel.h"
#include "Core/Accuracy/Schedules.h"
#include "Core/Grid/Neighbours.h"
#include "Core/Methods/StopRule.h"

#include <queue>

namespace eikonal::high {
namespace {

template <typename Real>
class March {
public:
  March(const Field<Real>& field, Work& work)
      : field_(field), task_(field.task), work_(work),
        updateVoxel_(voxelKernelFor<Real>(task_.grid.dimensions)), stop_(task_.goal),
        estimates_(task_.grid.voxelCount()) {}

  void resumeAt(Real horizon) {
    const Range everything{0, task_.grid.voxelCount()};
    if (horizon > -never<Real>) {
      forVoxels(everything, task_.monitor, [&](Range part) {
        std::replace_if(
            &task_.times[part.first], task_.times.begin() + part.last,
            [&](Real time) { return time >= horizon; }, never<Real>);
      });
      for (Index voxel = 0; voxel < everything.last; ++voxel) {
        if (task_.times[voxel] < never<Real>) {
          passOn(voxel);
        }
        if (voxel % (1 << 18) == 0) {
          task_.monitor.poll();
        }
      }
    }
    for (const Start<Real>& start : task_.starts) {
      if (task_.times[start.voxel] == never<Real>) {
        update(start.voxel, task_.grid.coordinates(start.voxel));
      }
    }
  }

  void run() {
    while (!band_.empty() && !stop_.isPast(band_.top().first)) {
      const auto [time, voxel] = band_.top();
      band_.pop();
      ++work_.queueOperations;
      if (task_.times[voxel] == never<Real> && estimates_[voxel] == time) {
        task_.times[voxel] = time;
        passOn(voxel);
      }
    }
  }

private:
  using Entry = std::pair<Real, Index>;

  /// Updates the neighbours of a voxel whose time has become final.
  void passOn(Index voxel) {
    stop_.freeze(voxel, task_.times[voxel]);
    const Coordinates at = task_.grid.coordinates(voxel);
    forEachNeighbour(task_.grid, at, [&](const Neighbour& next) {
      if (task_.times[next.voxel] == never<Real> && isOpen(task_.speed[next.voxel])) {
        Coordinates nextAt = at;
        nextAt[next.axis] += next.side;
        update(next.voxel, nextAt);
      }
    });
    ++frozen_;
  }

  void update(Index voxel, const Coordinates& at) {
    const Real time = updateVoxel_(field_, {at, field_.sources.of(field_.tiling.tileAt(at))});
    estimates_[voxel] = time;
    if (time < never<Real>) {
      band_.emplace(time, voxel);
      ++work_.queueOperations;
    }
    if (++work_.updates % (1 << 12) == 0) {
      task_.monitor.report(static_cast<double>(frozen_) /
                           static_cast<double>(task_.grid.voxelCount()));
    }
  }

  const Field<Real>& field_;
  const Task<Real>& task_;
  Work& work_;
  VoxelKernel<Real> updateVoxel_;
  StopRule<Real> stop_;
  Buffer<Real> estimates_; ///< Set for the voxels in the band, whose older entries are ignored.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> band_;
  Index frozen_ = 0;
};

} // namespace

template <typename Real>
void marchFrom(Real horizon, const Field<Real>& field, Work& work) {
  March<Real> march(field, work);
  march.resumeAt(horizon);
  march.run();
}

template void marchFrom(float, const Field<float>&, Work&);
template void marchFrom(double, const Field<double>&, Work&);

} // namespace eikonal::high
