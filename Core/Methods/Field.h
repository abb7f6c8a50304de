#pragma once

#include "Core/Grid/Dimensions.h"
#include "Core/Grid/Runs.h"
#include "Core/Grid/Upwind.h"
#include "Core/Marching/Task.h"

#include <cstdint>

namespace eikonal {

/// The survey's three sets of cells.
enum class State : std::uint8_t { Unknown, Narrow, Frozen };

/// The speeds of the open voxels, from which methods draw their defaults.
struct SpeedSummary {
  double slowest = never<double>;
  double fastest = 0;
  double mean = 0;
};

/// What the survey's methods share: the times, a state for each cell, its neighbours, the update,
/// and the counts of work. Times begin at infinity, but for the starts.
template <typename Real, int N>
class Field {
public:
  const Task<Real>& task;
  Work work;

  explicit Field(const Task<Real>& task)
      : task(task), times_(task.times.data()), speed_(task.speed.data()),
        strides_(task.grid.strides()), upwind_(task.grid), cells_(task.grid.voxelCount()) {
    const Range all{0, cells_.size()};
    for (Index first = 0; first < all.last; first += betweenPolls) {
      task.monitor.poll();
      forEachRun(task.grid, all, {first, std::min(first + betweenPolls, all.last)},
                 [&](const Run& run) { initialise(run); });
    }
    for (const Start<Real>& start : task.starts) {
      times_[start.voxel] = start.time;
    }
  }

  Real time(Index cell) const { return times_[cell]; }
  State& state(Index cell) { return cells_[cell].state; }
  bool isWall(Index cell) const { return !isOpen(speed_[cell]); }

  /// Calls `visit(neighbour)` for each of the up to 2N neighbours that is no wall.
  template <typename Visit>
  void forNeighbours(Index cell, Visit visit) const {
    const unsigned sides = cells_[cell].sides;
    for (int side = 0; side < 2 * N; ++side) {
      const Index neighbour = cell + (side % 2 == 0 ? -strides_[side / 2] : strides_[side / 2]);
      if ((sides >> side & 1U) != 0 && !isWall(neighbour)) {
        visit(neighbour);
      }
    }
  }

  /// Solves the Eikonal equation at an open cell and keeps the result if it is earlier.
  /// Returns whether it was.
  bool improve(Index cell) {
    if (++work.updates % betweenPolls == 0) {
      reportProgress();
    }
    const unsigned sides = cells_[cell].sides;
    std::array<Real, N> earlier{};
    for (int axis = 0; axis < N; ++axis) {
      const Real below = (sides >> 2 * axis & 1U) != 0 ? time(cell - strides_[axis]) : never<Real>;
      const Real above = (sides >> 2 * axis & 2U) != 0 ? time(cell + strides_[axis]) : never<Real>;
      earlier[axis] = std::min(below, above);
    }
    const Real updated = upwind_(earlier, speed_[cell]);
    if (!(updated < times_[cell])) {
      return false;
    }
    touched_ += times_[cell] == never<Real>;
    times_[cell] = updated;
    return true;
  }

  SpeedSummary summariseSpeeds() const {
    SpeedSummary summary;
    Index open = 0;
    for (Index cell = 0; cell < cells_.size(); ++cell) {
      if (cell % betweenPolls == 0) {
        task.monitor.poll();
      }
      if (!isWall(cell)) {
        summary.slowest = std::min<double>(summary.slowest, speed_[cell]);
        summary.fastest = std::max<double>(summary.fastest, speed_[cell]);
        summary.mean += speed_[cell];
        ++open;
      }
    }
    summary.mean /= static_cast<double>(open);
    return summary;
  }

  /// `improve` does this by itself. Only a method that runs long without it has to.
  void reportProgress() const {
    task.monitor.report(static_cast<double>(touched_) / static_cast<double>(cells_.size()));
  }

private:
  static constexpr Index betweenPolls = 1 << 13;

  struct Cell {
    std::uint8_t sides; ///< Bits 2d and 2d + 1: the grid goes on below and above on axis d.
    State state;
  };

  void initialise(const Run& run) {
    unsigned sides = 0;
    for (int axis = 0; axis < N; ++axis) {
      sides |= ((run.below[axis] != 0 ? 1U : 0U) | (run.above[axis] != 0 ? 2U : 0U)) << 2 * axis;
    }
    std::fill_n(&cells_[run.voxels.first], run.voxels.size(),
                Cell{static_cast<std::uint8_t>(sides), State::Unknown});
    std::fill_n(times_ + run.voxels.first, run.voxels.size(), never<Real>);
  }

  Real* times_;
  const Real* speed_;
  Coordinates strides_;
  Upwind<Real, N> upwind_;
  Buffer<Cell> cells_;
  Index touched_ = 0;
};

/// Makes a Method of a class whose `run(field)` solves a Field of any precision and dimension.
template <typename Algorithm>
constexpr Method methodFrom() {
  constexpr auto run = [](const auto& task) {
    using Real = std::remove_pointer_t<decltype(task.times.data())>;
    return withDimensions(task.grid, [&](auto n) {
      Field<Real, decltype(n)::value> field(task);
      Algorithm::run(field);
      return Outcome{{0, task.grid.voxelCount()}, field.work};
    });
  };
  return {run, run};
}

} // namespace eikonal
