#include "Core/Solve.h"

#include "Core/Anisotropy/FlowLabels.h"
#include "Core/Anisotropy/Marching.h"
#include "Core/Marching/Gradient.h"
#include "Core/Marching/Reach.h"
#include "Core/Marching/Task.h"
#include "Core/Runtime/Threads.h"
#include "Core/Schemes/Anisotropic.h"
#include "Core/Schemes/Auto.h"
#include "Core/Schemes/FirstOrder.h"
#include "Core/Schemes/Labels.h"
#include "Core/Schemes/SecondOrder.h"
#include "Core/SolverCache.h"

#include <cmath>
#include <limits>
#include <optional>

namespace eikonal {
namespace {

void checkParameters(const MethodParameters& parameters) {
  const auto check = [](const char* name, double value) {
    if (!(value >= 0 && std::isfinite(value))) {
      throw Error(name, " is ", value, ". Make it positive, or 0 for the default.");
    }
  };
  check("UFMM's number of buckets", parameters.ufmmBuckets);
  check("UFMM's range", parameters.ufmmRange);
  check("GMM's delta", parameters.gmmDelta);
  check("FIM's epsilon", parameters.fimEpsilon);
  check("DDQM's step", parameters.ddqmStep);
}

void checkTensors(const Grid& grid, const Options& options) {
  if (grid.dimensions > 3) {
    throw Error("Speeds that depend on direction need a grid of up to three dimensions, not ",
                grid.dimensions, ".");
  }
  if (!takesTensors(options.solver, options.accuracy)) {
    throw Error(options.accuracy == Accuracy::High ? "High accuracy"
                                                   : text("The solver ", nameOf(options.solver)),
                " cannot take speeds that depend on direction. ",
                "Only the solvers Auto and FMM can, at First Order.");
  }
}

/// The bytes for each voxel that a solve is sure to fill. A front that stops early fills its
/// solver's own arrays only where it comes, so those are left to the monitor.
template <typename Real>
double leastBytesPerVoxel(const Grid& grid, const Options& options) {
  const std::size_t results = 1 + (options.labels ? sizeof(Label) : 0) +
                              (options.gradient ? grid.dimensions * sizeof(Real) : 0);
  const bool isHigh = options.accuracy == Accuracy::High;
  const bool fillsTiles =
      (options.solver == Solver::Auto || isHigh) && options.stop.at == StopAt::Never;
  const std::size_t tiles = (fillsTiles ? 2 : isHigh ? 1 : 0) * sizeof(Real);
  return static_cast<double>(sizeof(Real) + std::max(results, tiles));
}

/// Fills in the task's times. There is a cache only for Auto at first order.
template <typename Real>
Outcome march(const Task<Real>& task, const Problem<Real>& problem, const Options& options,
              SolverCache<Real>* cache) {
  if (options.accuracy == Accuracy::High) {
    const auto scheme =
        tiles::secondOrder(task, {problem.seeds, problem.grid, task.starts, task.monitor});
    return solveOnTiles(task, *scheme, options.solver);
  }
  if (cache == nullptr) {
    return methodOf(options.solver)(task);
  }
  if (*cache) {
    (*cache)->values.clear();
  } else {
    *cache = tiles::firstOrder(task.grid, task.speed);
  }
  return solveOnTiles(task, **cache);
}

template <typename Real>
Outcome march(const Task<Real>& task, const Stencils<Real>& stencils, Solver solver) {
  return solver == Solver::FMM ? marchOnStencils(task, stencils)
                               : solveOnTiles(task, *tiles::anisotropic(stencils, task.monitor));
}

/// Cuts a solver's times at the goal, and derives the solution's other arrays from them. There are
/// stencils only with tensors.
template <typename Real>
void complete(const Task<Real>& task, Range written, const Grid& grid, const Options& options,
              const std::optional<Stencils<Real>>& stencils, Solution<Real>& solution) {
  Monitor& monitor = task.monitor;
  const Real cutoff = cutoffOf<Real>(task.goal, task.times, written, monitor);
  const TimeField<Real> field{task.grid, task.times, written,
                              std::min(cutoff, std::numeric_limits<Real>::max())};
  if (options.labels) {
    solution.labels = stencils ? labelsAlong(Flow(*stencils, field), task.starts, monitor)
                               : labelsOf(field, task.starts, monitor);
  }
  if (options.gradient) {
    solution.gradient =
        stencils ? Flow(*stencils, field).gradient(monitor) : gradientOf(field, grid, monitor);
  }

  const auto earliest = std::min_element(task.starts.begin(), task.starts.end(),
                                         [](auto& a, auto& b) { return a.time < b.time; });
  const Reach<Real> reach = markReached(field, solution, monitor);
  const Real unreached = unreachedTime(options, earliest->time, reach.latest);
  solution.reachedCount = reach.count;
  fillUnreached(field, unreached, solution, monitor);
  if (task.goal.at == StopAt::Volume) {
    dropTies(field, reach.count - task.goal.voxels, unreached, solution);
  }
}

} // namespace

template <typename Real>
void checkProblem(const Problem<Real>& problem) {
  const Grid& grid = problem.grid;
  grid.check();
  if (problem.speed.size() != grid.voxelCount()) {
    throw Error("There are ", problem.speed.size(), " speeds for ", grid.voxelCount(),
                " voxels. Give one for each.");
  }
  // The update squares the ratio of two spacings.
  const Grid squeezed = grid.squeezed();
  for (int axis = 0; axis < squeezed.dimensions; ++axis) {
    const double spacing = squeezed.spacing[axis];
    const double ratio = squeezed.smallestSpacing() / spacing;
    if (!std::isnormal(static_cast<Real>(spacing)) ||
        !std::isnormal(static_cast<Real>(ratio * ratio))) {
      throw Error("The spacing ", spacing, " is too extreme for this precision. ",
                  "Use double precision, or other units.");
    }
  }
}

template <typename Real>
void checkInput(const Problem<Real>& problem, const Options& options) {
  checkProblem(problem);
  checkParameters(options.parameters);
  checkAccuracy(options.accuracy, options.solver);
  if (problem.tensors) {
    checkTensors(problem.grid, options);
  }
}

template void checkInput(const Problem<float>&, const Options&);
template void checkInput(const Problem<double>&, const Options&);

template <typename Real>
Solution<Real> solve(const Problem<Real>& problem, const Options& options) {
  return solve<Real>(problem, options, nullptr);
}

template <typename Real>
Solution<Real> solve(const Problem<Real>& problem, const Options& options,
                     SolverCache<Real>* cache) {
  checkInput(problem, options);
  // Other schemes, and labels, need the memory for stores of their own.
  if (cache != nullptr && (options.solver != Solver::Auto || options.accuracy == Accuracy::High ||
                           options.labels || problem.tensors)) {
    std::exchange(cache, nullptr)->reset();
  }
  requireMemory(leastBytesPerVoxel<Real>(problem.grid, options) * problem.grid.voxelCount());

  Solution<Real> solution;
  solution.times = Buffer<Real>(problem.grid.voxelCount());
  Monitor monitor(options.progress);
  const Task<Real> task{
      problem.grid.squeezed(), problem.speed,
      startsOf(problem),       goalOf(options.stop, problem.grid, openVoxelsOf(problem)),
      options.parameters,      monitor,
      solution.times};
  withThreads(options.threads, [&] {
    std::optional<Stencils<Real>> stencils;
    if (problem.tensors) {
      stencils.emplace(problem, task.starts, monitor);
    }
    const Outcome outcome =
        stencils ? march(task, *stencils, options.solver) : march(task, problem, options, cache);
    solution.work = outcome.work;
    complete(task, outcome.written, problem.grid, options, stencils, solution);
  });
  return solution;
}

template void checkProblem(const Problem<float>&);
template void checkProblem(const Problem<double>&);
template Solution<float> solve(const Problem<float>&, const Options&);
template Solution<double> solve(const Problem<double>&, const Options&);
template Solution<float> solve(const Problem<float>&, const Options&, SolverCache<float>*);
template Solution<double> solve(const Problem<double>&, const Options&, SolverCache<double>*);

} // namespace eikonal
