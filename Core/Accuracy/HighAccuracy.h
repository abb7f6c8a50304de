#pragma once

#include "Core/Marching/Task.h"

namespace eikonal {

/// Throws Error unless the solver can give this accuracy.
void checkAccuracy(Accuracy accuracy, Solver solver);

/// The seeds' positions on `grid.squeezed()`, where the front starts from them.
std::vector<Seed> pointSourcesOf(const std::vector<Seed>& seeds, const Grid& grid);

/// Solves with second-order differences, and factors out the cone around each of the point sources
/// that stands alone. docs/accuracy.md explains the scheme.
///
/// A time depends on earlier times only, so the scheme has just one solution. Auto and FMM both
/// find it to the last bit, whatever the threads and the goal.
template <typename Real>
Outcome solveHigh(const Task<Real>& task, const std::vector<Seed>& pointSources, Solver solver);

} // namespace eikonal
