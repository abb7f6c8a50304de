// Core's test maps and solvers as two C functions, which survey_core.py calls through ctypes.

#include "Core/Maps/TestMaps.h"
#include "Core/Solve.h"

#include <algorithm>
#include <chrono>
#include <cstdio>

using namespace eikonal;

extern "C" {

/// Writes the map's speeds and spacing.
void makeMap(int kind, const Coordinates* size, double maximumSpeed, int barriers, float* speed,
             std::array<double, maxDimensions>* spacing) {
  const TestMap map{static_cast<TestMap::Kind>(kind), *size, maximumSpeed, barriers};
  const Grid grid = map.grid();
  map.fill({}, *size, {speed, grid.voxelCount()});
  *spacing = grid.spacing;
}

/// Solves on one thread, up to the target if there is one, and writes the times and the updates,
/// queue operations and sweeps. Returns the seconds taken, 0 if they passed `limit`, and -1 on an
/// error.
double timeSolve(int solver, double fimEpsilon, const Coordinates* size,
                 const std::array<double, maxDimensions>* spacing, const double* speed,
                 const Position* seed, const Position* target, int heuristic, double limit,
                 double* times, Index* work) {
  const Grid grid{maxDimensions, *size, *spacing};
  const Problem<double> problem{grid, {speed, grid.voxelCount()}, {Seed{*seed}}};
  const auto start = std::chrono::steady_clock::now();
  const auto elapsed = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  Options options;
  options.solver = static_cast<Solver>(solver);
  options.parameters.fimEpsilon = fimEpsilon;
  options.parameters.heuristic = heuristic != 0;
  if (target != nullptr) {
    options.stop = {StopAt::FirstTarget, 0, 0, {*target}};
  }
  options.threads = 1;
  options.unreached = Unreached::Value;
  options.progress = [&](double) { return elapsed() < limit; };
  try {
    const Solution<double> solution = solve(problem, options);
    const double seconds = elapsed();
    std::copy(solution.times.begin(), solution.times.end(), times);
    work[0] = solution.work.updates;
    work[1] = solution.work.queueOperations;
    work[2] = solution.work.sweeps;
    return seconds;
  } catch (const Aborted&) {
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return -1;
  }
}

} // extern "C"
