#pragma once

#include "Core/Options.h"
#include "Core/Problem.h"
#include "Core/Solution.h"

namespace eikonal {

/// Finds the time at which a front from the seeds arrives at each voxel.
///
///     std::vector<float> speed(100 * 100, 1.0F);
///     Problem<float> problem{Grid{2, {100, 100, 1, 1}}, speed, {Seed{{50, 50}}}};
///     Solution<float> solution = solve(problem);
///
/// Throws Error for input that cannot be solved, such as a seed outside the grid or in a wall;
/// Aborted when the progress callback asks; and std::bad_alloc.
template <typename Real>
Solution<Real> solve(const Problem<Real>& problem, const Options& options = {});

/// The first thing that `solve` does: throws Error for a grid, a number of speeds or a method's
/// parameter that it cannot use.
template <typename Real>
void checkInput(const Problem<Real>& problem, const Options& options);

/// Throws Error unless the grid is sound, suits the precision, and has a speed for each voxel.
template <typename Real>
void checkProblem(const Problem<Real>& problem);

/// "Auto", "FMM" and so on. Throws Error for a number that is no solver.
const char* nameOf(Solver solver);

std::vector<Solver> allSolvers();

/// Whether the solver heeds the heuristic, as it does at first order and without tensors.
bool takesHeuristic(Solver solver);

/// Whether this solver and accuracy can solve a problem with tensors.
bool takesTensors(Solver solver, Accuracy accuracy);

} // namespace eikonal
