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

/// Runs the tuned solver on every piece until the goal is met, and fills all of the task's times.
///
/// The task's grid, speeds and starts are those of the padded box, whose halo is a wall. Its goal
/// is that of the whole grid. Its times may be the memory of its speeds.
template <typename Real>
Effort marchInRounds(ProcessGroup& group, const Piece& piece, const Task<Real>& task);

/// The first or the last, as the goal has it, of the times of its targets. Each rank looks up its
/// own with `timeOf(index in the padded box)`.
double timeOfTargets(ProcessGroup& group, const Piece& piece, const Goal& goal,
                     const std::function<double(Index)>& timeOf);

} // namespace eikonal
