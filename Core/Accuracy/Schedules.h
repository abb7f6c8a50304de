#pragma once

#include "Core/Accuracy/Field.h"

#include <optional>

// Two orders in which to visit the voxels. Both lead to the same times.

namespace eikonal::high {

/// Solves many tiles at a time, with vectors and threads, until the goal is met. On a front too
/// thin or too tangled for that to pay, it gives up and returns the time before which all is final.
template <typename Real>
std::optional<Real> sweepTiles(const Field<Real>& field, Work& work);

/// Keeps the times before `horizon`, and goes on with the Fast Marching Method to the goal.
template <typename Real>
void marchFrom(Real horizon, const Field<Real>& field, Work& work);

} // namespace eikonal::high
