#pragma once

#include "Core/Options.h"
#include "Core/Pieces/Layout.h"
#include "Core/Pieces/ProcessGroup.h"
#include "Core/Solution.h"

namespace eikonal {

/// The arrays cover the box that the rank holds. The counts are those of all ranks together.
template <typename Real>
struct PieceSolution : Solution<Real> {
  Index rounds = 0; ///< Exchanges of border times.
  Index bytes = 0;  ///< Of speeds, times and labels that went from one rank to another.
};

/// Whether `solveInPieces` can honour these options.
bool canSolveInPieces(const Options& options);

/// What `solve` does, for a grid of which each rank has a piece. All ranks call it, inside
/// ProcessGroup::run, with the same options and a layout whose owned boxes partition the grid.
///
/// The problem's grid is the whole one, and its speeds are those of the box that the rank holds.
/// Its seeds lie in the whole grid, and include all that start a voxel which the rank owns.
template <typename Real>
PieceSolution<Real> solveInPieces(ProcessGroup& group, const Layout& layout,
                                  const Problem<Real>& problem, const Options& options = {});

} // namespace eikonal
