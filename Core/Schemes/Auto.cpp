// Auto: steps the tile engine until the goal is met.

#include "Core/Schemes/Auto.h"

#include "Core/Schemes/FirstOrder.h"
#include "Core/Solve.h"

namespace eikonal {
namespace {

/// A tile can be solved again, so reaching a voxel is not enough: the horizon must have passed it.
template <typename Real>
bool isMet(const Goal& goal, tiles::Scheduler<Real>& scheduler) {
  const double settled = settledBy<Real>(scheduler.horizon());
  const tiles::Scheme<Real>& scheme = scheduler.scheme();
  const auto isFinal = [&](Index voxel) {
    return scheme.timeAt(scheme.tiling.placeOf(voxel)) < settled;
  };
  switch (goal.at) {
  case StopAt::Time:
    return goal.time < settled;
  case StopAt::Volume:
    return scheme.values.stored().size() >= goal.voxels &&
           scheduler.countBelow(settled) >= goal.voxels;
  case StopAt::FirstTarget:
    return std::any_of(goal.targets.begin(), goal.targets.end(), isFinal);
  default:
    return std::all_of(goal.targets.begin(), goal.targets.end(), isFinal);
  }
}

template <typename Real>
Outcome solveFirstOrder(const Task<Real>& task) {
  return solveOnTiles(task, *tiles::firstOrder(task.grid, task.speed));
}

} // namespace

extern const Method tiled = {solveFirstOrder<float>, solveFirstOrder<double>};

void checkAccuracy(Accuracy accuracy, Solver solver) {
  if (accuracy != Accuracy::FirstOrder && accuracy != Accuracy::High) {
    throw Error("There is no accuracy number ", static_cast<int>(accuracy),
                ". Pick 0 for first order or 1 for high.");
  }
  if (accuracy == Accuracy::High && solver != Solver::Auto && solver != Solver::FMM) {
    throw Error("The solver ", nameOf(solver), " is first order only. ",
                "For high accuracy, pick the solver Auto or FMM.");
  }
}

template <typename Real>
Outcome solveOnTiles(const Task<Real>& task, tiles::Scheme<Real>& scheme, Solver solver) {
  const bool stopsEarly = task.goal.at != StopAt::Never;
  if (!stopsEarly) {
    scheme.expectEverything(task.monitor);
  }
  tiles::Scheduler<Real> scheduler(scheme, task.monitor);
  scheduler.set(task.starts);
  if (solver == Solver::FMM) {
    scheduler.marchOnly();
  }

  // The steps are those of a full solve, so that a stop gives the same bits. A check can read all
  // that was reached, so it comes only each time the work has grown by a sixteenth.
  Index nextCheck = 0;
  while (scheduler.step(never<double>)) {
    const Index updates = scheduler.work().updates;
    if (stopsEarly && updates >= nextCheck) {
      if (isMet(task.goal, scheduler)) {
        break;
      }
      nextCheck = updates + updates / 16;
    }
  }
  scheme.expectNoMore();
  const Range written = scheme.values.extent();
  writeTimes(scheme, written, task);
  return {written, scheduler.work()};
}

template <typename Real>
void writeTimes(const tiles::Scheme<Real>& scheme, Range voxels, const Task<Real>& task) {
  const auto copy = [&](Index first, View<const Real> times) {
    std::copy(times.begin(), times.end(), &task.times[first]);
  };
  scheme.values.write(voxels, copy, task.monitor);
}

template Outcome solveOnTiles(const Task<float>&, tiles::Scheme<float>&, Solver);
template Outcome solveOnTiles(const Task<double>&, tiles::Scheme<double>&, Solver);
template void writeTimes(const tiles::Scheme<float>&, Range, const Task<float>&);
template void writeTimes(const tiles::Scheme<double>&, Range, const Task<double>&);

} // namespace eikonal
