// Auto: steps the tiled solver until the goal is met.

#include "Core/Grid/Upwind.h"
#include "Core/Marching/Task.h"
#include "Core/Tiled/TileShape.h"
#include "Core/Tiled/TiledSolver.h"

namespace eikonal {
namespace {

/// A tile can be solved again, so reaching a voxel is not enough: the horizon must have passed it.
template <typename Real>
bool isMet(const Goal& goal, TiledSolver<Real>& solver) {
  // A neighbour within rounding of a voxel's time could still change that time's last bit.
  const double horizon = solver.horizon();
  const double settled = horizon - 4 * std::numeric_limits<Real>::epsilon() * std::abs(horizon);
  const auto isFinal = [&](Index voxel) { return solver.time(voxel) < settled; };
  switch (goal.at) {
  case StopAt::Time:
    return goal.time < settled;
  case StopAt::Volume:
    return solver.work().tiles * tiles::tileVoxels >= goal.voxels &&
           solver.countBefore(settled) >= goal.voxels;
  case StopAt::FirstTarget:
    return std::any_of(goal.targets.begin(), goal.targets.end(), isFinal);
  default:
    return std::all_of(goal.targets.begin(), goal.targets.end(), isFinal);
  }
}

template <typename Real>
Outcome run(const Task<Real>& task) {
  const auto solver = TiledSolver<Real>::create(task.grid, task.speed, task.monitor);
  const bool stopsEarly = task.goal.at != StopAt::Never;
  if (!stopsEarly) {
    solver->expectEverything();
  }
  for (std::size_t n = 0; n < task.starts.size(); ++n) {
    if (n % 256 == 0) { // Reading the clock takes as long as a start.
      task.monitor.poll();
    }
    solver->lower(task.starts[n].voxel, task.starts[n].time);
  }

  // The steps are those of a full solve, so that a stop gives the same bits. A check can read all
  // that was reached, so it comes only each time the work has grown by a sixteenth.
  Index nextCheck = 0;
  while (solver->step(never<double>)) {
    const Index updates = solver->work().updates;
    if (stopsEarly && updates >= nextCheck) {
      if (isMet(task.goal, *solver)) {
        break;
      }
      nextCheck = updates + updates / 16;
    }
  }
  return {solver->write(task.times), solver->work()};
}

} // namespace

extern const Method tiled = {run<float>, run<double>};

} // namespace eikonal
