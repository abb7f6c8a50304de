#pragma once

#include "Core/Marching/Goal.h"
#include "Core/Marching/Starts.h"
#include "Core/Options.h"
#include "Core/Solution.h"

namespace eikonal {

/// A checked problem, as a solver gets it.
template <typename Real>
struct Task {
  Grid grid; ///< Without axes of size 1.
  View<const Real> speed;
  std::vector<Start<Real>> starts;
  Goal goal;
  MethodParameters parameters;
  Monitor& monitor;
  View<Real> times; ///< Uninitialised, for the solver to fill.
};

/// What a solver hands back. Each time that the goal keeps is final. Any other is an estimate that
/// lies past the goal, or infinity.
struct Outcome {
  /// The times that were filled in, as whole steps of the last axis. No other voxel was reached.
  Range written;
  Work work;
};

/// A solver in both precisions.
struct Method {
  Outcome (*inFloat)(const Task<float>&);
  Outcome (*inDouble)(const Task<double>&);

  Outcome operator()(const Task<float>& task) const { return inFloat(task); }
  Outcome operator()(const Task<double>& task) const { return inDouble(task); }
};

/// Throws Error for a number that is no solver.
const Method& methodOf(Solver solver);

} // namespace eikonal
