#pragma once

#include "Core/Marching/Task.h"
#include "Core/Pieces/Piece.h"
#include "Core/Pieces/ProcessGroup.h"

namespace eikonal {

/// What the ranks did together.
struct Effort {
  Work work;        ///< Summed over the ranks.
  Index rounds = 0; ///< Exchanges of border times.
};

/// Runs a scheduler on every piece, whose halo its scheme never updates, until the goal is met.
/// The goal is that of the whole grid.
template <typename Real>
Effort solveInRounds(ProcessGroup& group, const Piece& piece, tiles::Scheme<Real>& scheme,
                     const std::vector<Start<Real>>& starts, const Goal& goal, Monitor& monitor);

/// The first or the last, as the goal has it, of the times of its targets. Each rank looks up its
/// own with `timeOf(index in the padded box)`.
double timeOfTargets(ProcessGroup& group, const Piece& piece, const Goal& goal,
                     const std::function<double(Index)>& timeOf);

} // namespace eikonal
