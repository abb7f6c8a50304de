#pragma once

#include "Core/Marching/Task.h"
#include "Core/Pieces/Piece.h"
#include "Core/Pieces/ProcessGroup.h"

namespace eikonal {

/// The labels of the padded box, of which the owned ones are those of a serial solve. The task's
/// times are solved, and their halo is filled.
template <typename Real>
Buffer<Label> labelPiece(ProcessGroup& group, const Piece& piece, const Task<Real>& task,
                         Real cutoff);

} // namespace eikonal
