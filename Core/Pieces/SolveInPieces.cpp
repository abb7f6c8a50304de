#include "Core/Pieces/SolveInPieces.h"

#include "Core/Grid/Upwind.h"
#include "Core/Marching/Gradient.h"
#include "Core/Marching/Reach.h"
#include "Core/Pieces/OpenCorners.h"
#include "Core/Pieces/Rounds.h"
#include "Core/Pieces/Select.h"
#include "Core/Pieces/Transfer.h"
#include "Core/Runtime/Threads.h"
#include "Core/Schemes/Auto.h"
#include "Core/Schemes/FirstOrder.h"
#include "Core/Schemes/Labels.h"
#include "Core/Schemes/SecondOrder.h"
#include "Core/Solve.h"

#include <set>

namespace eikonal {
namespace {

/// If so, the whole cell lies in the padded box.
bool hasOwnCorner(const Piece& piece, const Position& position) {
  const std::vector<Coordinates> corners = cornersOf(piece.whole, position);
  return std::any_of(corners.begin(), corners.end(),
                     [&](const Coordinates& at) { return piece.own.contains(at); });
}

/// The starts of the owned voxels. The speeds include the halo's, since a seed's cell may reach
/// across the border.
template <typename Real>
std::vector<Start<Real>> ownStarts(const Piece& piece, const std::vector<Seed>& seeds,
                                   View<const Real> speed, const Options& options) {
  Problem<Real> nearby{piece.grid, speed, {}};
  checkInput(nearby, options);
  for (Seed seed : seeds) {
    if (!piece.whole.contains(seed.position)) {
      throw Error("A seed is outside the grid. Move it inside.");
    }
    if (hasOwnCorner(piece, seed.position)) {
      for (int axis = 0; axis < piece.whole.dimensions; ++axis) {
        seed.position[axis] -= static_cast<double>(piece.padded.first[axis]);
      }
      nearby.seeds.push_back(seed);
    }
  }
  std::vector<Start<Real>> starts;
  if (!nearby.seeds.empty()) {
    starts = startsOf(nearby);
  }
  const auto isInHalo = [&](const Start<Real>& start) {
    return !piece.own.contains(piece.padded.coordinates(start.voxel));
  };
  starts.erase(std::remove_if(starts.begin(), starts.end(), isInHalo), starts.end());
  return starts;
}

template <typename Real>
Real earliestStart(ProcessGroup& group, const std::vector<Start<Real>>& starts) {
  if (group.sum(static_cast<Index>(starts.size())) == 0) {
    throw Error("There is no seed. Give the front at least one point to start from.");
  }
  Real earliest = never<Real>;
  for (const Start<Real>& start : starts) {
    earliest = std::min(earliest, start.time);
  }
  const std::vector<Real> all = group.share(earliest);
  return *std::min_element(all.begin(), all.end());
}

/// Second order looks at the speeds and starts in the halo, and at the sources of all ranks.
template <typename Real>
std::unique_ptr<tiles::Scheme<Real>> secondOrderOf(ProcessGroup& group, const Piece& piece,
                                                   Task<Real> task, std::vector<Seed> seeds) {
  const auto isForeign = [&](const Seed& seed) { return !hasOwnCorner(piece, seed.position); };
  seeds.erase(std::remove_if(seeds.begin(), seeds.end(), isForeign), seeds.end());
  for (Start<Real>& start : task.starts) {
    start.voxel = piece.whole.index(piece.padded.coordinates(start.voxel));
  }
  std::vector<Start<Real>> all = group.joined(std::exchange(task.starts, {}));
  std::sort(all.begin(), all.end(), [](auto& a, auto& b) { return a.voxel < b.voxel; });
  for (const Start<Real>& start : all) {
    if (const Coordinates at = piece.whole.coordinates(start.voxel); piece.padded.contains(at)) {
      task.starts.push_back({piece.padded.index(at), start.time});
    }
  }
  return tiles::secondOrder(task, {group.joined(std::move(seeds)), piece.whole, all, task.monitor},
                            piece.subdomain());
}

/// Fills all of the task's times, whose memory holds its speeds until then.
template <typename Real>
Effort solveTimes(ProcessGroup& group, const Piece& piece, const Task<Real>& task,
                  const std::vector<Seed>& seeds, Accuracy accuracy) {
  std::unique_ptr<tiles::Scheme<Real>> scheme;
  if (accuracy == Accuracy::High) {
    scheme = secondOrderOf(group, piece, task, seeds);
  } else {
    piece.fillHalo(task.times.data(), Real{0});
    scheme = tiles::firstOrder(task.grid, task.speed);
  }
  if (task.goal.at == StopAt::Never) {
    scheme->expectEverything(task.monitor);
  }
  const Effort effort = solveInRounds(group, piece, *scheme, task.starts, task.goal, task.monitor);
  writeTimes(*scheme, {0, task.times.size()}, task);
  return effort;
}

template <typename Real>
Buffer<Label> labelPiece(ProcessGroup& group, const Piece& piece, const Task<Real>& task,
                         const TimeField<Real>& field) {
  std::set<Label> own;
  for (const Start<Real>& start : task.starts) {
    own.insert(start.label);
  }
  const auto solve = [&](auto& scheme, const auto& starts, Monitor& monitor) {
    solveInRounds(group, piece, scheme, starts, {}, monitor);
  };
  return labelsOf(field, task.starts, task.monitor,
                  {piece.subdomain(), group.joined<Label>({own.begin(), own.end()}), solve});
}

/// The latest time that the goal keeps. The halo counts as unreached.
template <typename Real>
Real sharedCutoff(ProcessGroup& group, const Piece& piece, const Task<Real>& task) {
  const Goal& goal = task.goal;
  if (!goal.targets.empty()) {
    return static_cast<Real>(
        timeOfTargets(group, piece, goal, [&](Index voxel) { return task.times[voxel]; }));
  }
  if (goal.at != StopAt::Volume) {
    return cutoffOf<Real>(goal, {}, {}, task.monitor);
  }
  std::vector<Real> finite;
  std::copy_if(task.times.begin(), task.times.end(), std::back_inserter(finite),
               [](Real time) { return time < never<Real>; });
  return group.sum(static_cast<Index>(finite.size())) < goal.voxels
             ? never<Real>
             : selectAcross(group, std::move(finite), goal.voxels, task.monitor);
}

/// How many of the last `surplus` voxels of the whole grid that tie at the cutoff are ours.
template <typename Real>
Index ownSurplus(ProcessGroup& group, const Piece& piece, const Solution<Real>& solution,
                 Real cutoff, Index surplus, Monitor& monitor) {
  std::vector<Index> ties;
  for (Index voxel = 0; voxel < solution.times.size(); ++voxel) {
    if (solution.times[voxel] == cutoff && solution.reached[voxel] != 0) {
      ties.push_back(piece.whole.index(piece.padded.coordinates(voxel)));
    }
  }
  const Index kept = group.sum(static_cast<Index>(ties.size())) - surplus;
  const Index lastKept = selectAcross(group, ties, kept, monitor);
  return ties.end() - std::upper_bound(ties.begin(), ties.end(), lastKept);
}

/// Cuts the times at the goal, and derives the solution's other arrays from them.
template <typename Real>
void complete(ProcessGroup& group, const Piece& piece, const Task<Real>& task, Real earliest,
              const Options& options, Solution<Real>& solution) {
  Monitor& monitor = task.monitor;
  Real* times = task.times.data();
  piece.fillHalo(times, never<Real>);
  const TimeField<Real> field{
      task.grid,
      task.times,
      {0, task.times.size()},
      std::min(sharedCutoff(group, piece, task), std::numeric_limits<Real>::max())};
  if (options.labels || options.gradient) {
    transfer(group, piece.layout, times, piece.layout.held, times, sizeof(Real), monitor);
    if (options.labels) {
      solution.labels = labelPiece(group, piece, task, field);
    }
    if (options.gradient) {
      solution.gradient = gradientOf(field, piece.grid, monitor);
    }
    piece.fillHalo(times, never<Real>);
  }

  Reach<Real> reach{0, -never<Real>};
  for (const Reach<Real>& part : group.share(markReached(field, solution, monitor))) {
    reach = {reach.count + part.count, std::max(reach.latest, part.latest)};
  }
  const Real unreached = unreachedTime(options, earliest, reach.latest);
  fillUnreached(field, unreached, solution, monitor);
  const Index surplus =
      task.goal.at == StopAt::Volume ? std::max<Index>(reach.count - task.goal.voxels, 0) : 0;
  if (surplus > 0) {
    dropTies(field, ownSurplus(group, piece, solution, field.cutoff, surplus, monitor), unreached,
             solution);
  }
  solution.reachedCount = reach.count - surplus;
}

/// Replaces the values of the padded box, if there are any, by those of the box that is wanted.
template <typename T>
void handOut(ProcessGroup& group, const Piece& piece, const std::vector<Box>& wanted,
             Buffer<T>& values, Monitor& monitor) {
  if (const Index components = values.size() / piece.padded.voxelCount(); components > 0) {
    Buffer<T> result(wanted[group.rank()].voxelCount() * components);
    transfer(group, piece.layout, values.data(), wanted, result.data(), components * sizeof(T),
             monitor);
    values = std::move(result);
  }
}

} // namespace

bool canSolveInPieces(const Options& options) {
  return options.solver == Solver::Auto;
}

template <typename Real>
PieceSolution<Real> solveInPieces(ProcessGroup& group, const Layout& layout,
                                  const Problem<Real>& problem, const Options& options) {
  problem.grid.check();
  if (!canSolveInPieces(options)) {
    throw Error("Only Auto can solve in pieces. Pick it, or gather the grid.");
  }
  if (problem.tensors || problem.grid.isPeriodic()) {
    throw Error("Tensors and periodic borders cannot be solved in pieces. Gather the grid.");
  }
  if (!partitions(layout.owned, Box::of(problem.grid)) ||
      problem.speed.size() != layout.held[group.rank()].voxelCount()) {
    throw Error("The pieces do not fit the grid. Give each voxel one owner, and one speed.");
  }
  const Index sentBefore = group.bytesSent();
  const Piece piece(problem.grid, layout.owned, group.rank(),
                    options.accuracy == Accuracy::High ? 2 : 1);
  Monitor monitor(options.progress);
  PieceSolution<Real> solution;
  withThreads(options.threads, [&] {
    // One buffer holds the padded speeds, until the solver writes the times over them.
    Buffer<Real>& values = solution.times = Buffer<Real>(piece.padded.voxelCount());
    transfer(group, layout, problem.speed.data(), piece.layout.held, values.data(), sizeof(Real),
             monitor);
    const IsOpen canEnter =
        shareOpenCorners(group, problem.grid, options.stop.targets, piece.own, piece.padded,
                         [&](Index voxel) { return isOpen(values[voxel]); });
    const Task<Real> task{piece.grid.squeezed(),
                          values,
                          ownStarts<Real>(piece, problem.seeds, values, options),
                          goalOf(options.stop, problem.grid, canEnter),
                          options.parameters,
                          monitor,
                          values};
    const Real earliest = earliestStart(group, task.starts);
    const Effort effort = solveTimes(group, piece, task, problem.seeds, options.accuracy);
    solution.work = effort.work;
    solution.rounds = effort.rounds;
    complete(group, piece, task, earliest, options, solution);

    handOut(group, piece, layout.held, solution.times, monitor);
    handOut(group, piece, layout.held, solution.reached, monitor);
    handOut(group, piece, layout.held, solution.labels, monitor);
    handOut(group, piece, layout.held, solution.gradient, monitor);
  });
  solution.bytes = group.sum(group.bytesSent() - sentBefore);
  return solution;
}

template PieceSolution<float> solveInPieces(ProcessGroup&, const Layout&, const Problem<float>&,
                                            const Options&);
template PieceSolution<double> solveInPieces(ProcessGroup&, const Layout&, const Problem<double>&,
                                             const Options&);

} // namespace eikonal
