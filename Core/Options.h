#pragma once

#include "Core/Grid/Grid.h"
#include "Core/Runtime/Monitor.h"

#include <vector>

namespace eikonal {

/// The tuned solver, the nine methods of Gómez, Álvarez, Garrido and Moreno, "Fast Methods for
/// Eikonal Equations: an Experimental Survey", and USFMM, which they propose. State files hold
/// these numbers.
enum class Solver { Auto, FMM, FMMFib, SFMM, UFMM, GMM, FIM, FSM, LSM, DDQM, USFMM };

/// High takes second-order differences and factors out the cone around each lone seed.
/// Auto and FMM can give it.
enum class Accuracy { FirstOrder, High };

enum class StopAt { Never, Time, Volume, FirstTarget, AllTargets };

/// When to end a solve early. Every voxel that is reached then holds its final time.
struct Stop {
  StopAt at = StopAt::Never;
  double time = 0;               ///< For Time: voxels up to this time are reached.
  Index voxels = 0;              ///< For Volume: this many of the earliest voxels are reached.
  std::vector<Position> targets; ///< For the target stops. Each is its nearest open corner.
};

/// The time given to voxels that were not reached. Ceiling is just above the latest reached time.
enum class Unreached { Ceiling, NaN, Infinity, Value };

/// The parameters of single methods. In each number, 0 asks for a value drawn from the problem.
struct MethodParameters {
  int ufmmBuckets = 0;   ///< The number of buckets in the ring.
  double ufmmRange = 0;  ///< The time that one turn of the ring spans.
  double gmmDelta = 0;   ///< The time that one group spans.
  double fimEpsilon = 0; ///< A voxel has converged when it changes by no more than this time.
  double ddqmStep = 0;   ///< The first step of the threshold between the two queues.

  /// With a stop at targets, a solver that `takesHeuristic` goes their way first. It then reaches
  /// fewer voxels, and their times can be a little late.
  bool heuristic = false;
};

/// How to solve. The defaults suit every problem.
struct Options {
  Solver solver = Solver::Auto;
  Accuracy accuracy = Accuracy::FirstOrder;
  MethodParameters parameters;
  int threads = 0; ///< 0 means all cores. The result does not depend on it.
  Stop stop;
  Unreached unreached = Unreached::Ceiling;
  double unreachedValue = 0;
  bool labels = false;
  bool gradient = false;
  Progress progress;
};

} // namespace eikonal
