#include "Core/Methods/Field.h"

#include "Core/Grid/Dimensions.h"
#include "Core/Grid/Slowness.h"

namespace eikonal {

template <typename Real>
Field<Real>::Field(const Task<Real>& task)
    : task(task), times_(task.times.data()), speed_(task.speed.data()),
      cells_(task.grid.voxelCount()), upwinds_(task.grid, task.grid, task.grid, task.grid) {
  for (int axis = 0; axis < maxDimensions; ++axis) {
    periodicSides_ |= task.grid.wraps(axis) ? 3U << 2 * axis : 0;
  }
  offsets_.resize(periodicSides_ + 1);
  for (unsigned across = 0; across <= periodicSides_; ++across) {
    for (int side = 0; side < 2 * maxDimensions; ++side) {
      const Index steps = (across >> side & 1U) != 0 ? 1 - task.grid.size[side / 2] : 1;
      offsets_[across][side] = (side % 2 == 0 ? -steps : steps) * task.grid.strides()[side / 2];
    }
  }
  const Grid bordered{task.grid.dimensions, task.grid.size};
  const Range all{0, cells_.size()};
  for (Index first = 0; first < all.last; first += betweenReports) {
    task.monitor.poll();
    forEachRun(bordered, all, {first, std::min(first + betweenReports, all.last)},
               [&](const Run& run) { initialise(run); });
  }
  for (const Start<Real>& start : task.starts) {
    times_[start.voxel] = start.time;
  }
}

template <typename Real>
void Field<Real>::initialise(const Run& run) {
  unsigned sides = 0;
  for (int axis = 0; axis < maxDimensions; ++axis) {
    sides |= ((run.below[axis] != 0 ? 1U : 0U) | (run.above[axis] != 0 ? 2U : 0U)) << 2 * axis;
  }
  std::transform(
      speed_ + run.voxels.first, speed_ + run.voxels.last, &cells_[run.voxels.first],
      [&](Real speed) {
        return Cell{static_cast<std::uint8_t>(sides), isOpen(speed) ? State::Unknown : State::Wall};
      });
  std::fill_n(times_ + run.voxels.first, run.voxels.size(), never<Real>);
}

template <typename Real>
template <int N>
Real Field<Real>::solveEikonal(Index cell) const {
  const unsigned sides = sidesAt(cell);
  const Index* const offsets = offsetsAt(cell);
  const auto timeAt = [&](int side) {
    return (sides >> side & 1U) != 0 ? time(cell + offsets[side]) : never<Real>;
  };
  std::array<Real, N> earlier{};
  Real earliest = never<Real>;
  for (int axis = 0; axis < N; ++axis) {
    earlier[axis] = std::min(timeAt(2 * axis), timeAt(2 * axis + 1));
    earliest = std::min(earliest, earlier[axis]);
  }
  return earliest < time(cell) ? std::get<N - 1>(upwinds_)(earlier, speed_[cell]) : never<Real>;
}

template <typename Real>
bool Field<Real>::improve(Index cell) {
  ++work_.updates;
  spend(1);
  const Real updated =
      withDimensions(task.grid, [&](auto n) { return solveEikonal<decltype(n)::value>(cell); });
  if (!(updated < time(cell))) {
    return false;
  }
  touched_ += time(cell) == never<Real>;
  times_[cell] = updated;
  return true;
}

template <typename Real>
void Field<Real>::prefetchAround(Index cell) const {
  // Neighbours along the first axis mostly share a cache line, so only rows count.
  const int sides = 2 * task.grid.dimensions;
  const auto inGrid = [&](Index at) { return std::clamp<Index>(at, 0, cells_.size() - 1); };
  for (int side = 1; side < sides; ++side) {
    const Index row = inGrid(cell + offsets_[0][side]);
    __builtin_prefetch(&cells_[row]);
    __builtin_prefetch(speed_ + row);
    __builtin_prefetch(times_ + row);
    for (int further = 2; further <= side; ++further) {
      __builtin_prefetch(times_ + inGrid(row + offsets_[0][further]));
    }
  }
}

template <typename Real>
SpeedSummary Field<Real>::summariseSpeeds() const {
  SpeedSummary summary;
  Index counted = 0;
  for (Index cell = 0; cell < task.speed.size(); ++cell) {
    if (cell % betweenReports == 0) {
      task.monitor.poll();
    }
    if (isOpen(speed_[cell])) {
      summary.slowest = std::min<double>(summary.slowest, speed_[cell]);
      summary.fastest = std::max<double>(summary.fastest, speed_[cell]);
      if (speed_[cell] != freeSpeed<Real>) {
        summary.mean += speed_[cell];
        ++counted;
      }
    }
  }
  summary.mean = counted > 0 ? summary.mean / static_cast<double>(counted) : summary.fastest;
  return summary;
}

template <typename Real>
void Field<Real>::report() {
  untilReport_ = betweenReports;
  task.monitor.report(static_cast<double>(touched_) / static_cast<double>(cells_.size()));
}

template class Field<float>;
template class Field<double>;

} // namespace eikonal
