#pragma once

#include "Core/Grid/Runs.h"
#include "Core/Grid/Upwind.h"
#include "Core/Marching/Task.h"

#include <cstdint>
#include <tuple>
#include <vector>

namespace eikonal {

/// The survey's three sets of cells, and the walls, which belong to none.
enum class State : std::uint8_t { Unknown, Narrow, Frozen, Wall };

/// The speeds of the open voxels, from which methods draw their defaults.
struct SpeedSummary {
  double slowest = never<double>;
  double fastest = 0;
  double mean = 0; ///< Without the voxels of zero slowness, a single one of which would swamp it.
};

/// What the survey's methods share: the times, a state for each cell, its neighbours, the update,
/// and the counts of work. Open cells begin as Unknown, and times at infinity but for the starts.
///
/// Counting work also reports progress, so any member that counts may throw Aborted.
template <typename Real>
class Field {
public:
  const Task<Real>& task;

  explicit Field(const Task<Real>& task);

  Real time(Index cell) const { return times_[cell]; }
  State& state(Index cell) { return cells_[cell].state; }

  /// Calls `visit(neighbour)` for each of the up to 2N neighbours that is no wall.
  template <typename Visit>
  void forNeighbours(Index cell, Visit visit) const {
    const Index* offset = offsetsAt(cell);
    for (unsigned sides = sidesAt(cell); sides != 0; sides >>= 1U, ++offset) {
      if ((sides & 1U) != 0 && cells_[cell + *offset].state != State::Wall) {
        visit(cell + *offset);
      }
    }
  }

  /// The survey's SolveEikonal at an open cell. Keeps the result if it is earlier than the cell's
  /// time, and returns whether it was.
  bool improve(Index cell);

  /// Makes the cell unreached again.
  void forget(Index cell) { times_[cell] = never<Real>; }

  /// Asks the cache for what improving the cell's neighbours will read. A method that jumps about
  /// the grid then waits for memory once, and not once for each row.
  void prefetchAround(Index cell) const;

  SpeedSummary summariseSpeeds() const;

  const Work& work() const { return work_; }
  void countSweep() { ++work_.sweeps; }
  void countQueueOperation() {
    ++work_.queueOperations;
    spend(1);
  }

  /// Hears of steps that count as no work, such as skipping cells.
  void spend(Index steps) {
    untilReport_ -= steps;
    if (untilReport_ <= 0) {
      report();
    }
  }

private:
  static constexpr Index betweenReports = 1 << 13;

  struct Cell {
    std::uint8_t sides; ///< Bits 2d and 2d + 1: the grid goes on below and above on axis d.
    State state;
  };

  unsigned sidesAt(Index cell) const { return cells_[cell].sides | periodicSides_; }
  const Index* offsetsAt(Index cell) const {
    // A branch, so that on a plain grid no read waits for the cell's.
    return periodicSides_ == 0 ? offsets_[0].data()
                               : offsets_[periodicSides_ & ~cells_[cell].sides].data();
  }

  void initialise(const Run& run);
  void report();

  template <int N>
  Real solveEikonal(Index cell) const;

  Real* times_;
  const Real* speed_;
  Buffer<Cell> cells_;
  /// To the neighbour on each side, for each set of sides that lie across a periodic border.
  std::vector<std::array<Index, std::size_t{2} * maxDimensions>> offsets_;
  unsigned periodicSides_ = 0;
  std::tuple<Upwind<Real, 1>, Upwind<Real, 2>, Upwind<Real, 3>, Upwind<Real, 4>> upwinds_;
  Work work_;
  Index touched_ = 0;
  Index untilReport_ = betweenReports;
};

/// Makes a Method of a class whose `run(field)` solves a Field of either precision.
template <typename Algorithm>
constexpr Method methodFrom() {
  constexpr auto run = [](const auto& task) {
    Field field(task);
    Algorithm::run(field);
    return Outcome{{0, task.grid.voxelCount()}, field.work()};
  };
  return {run, run};
}

} // namespace eikonal
