#pragma once

#include "Core/Marching/Starts.h"
#include "Core/Marching/TimeField.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// Gives each written voxel the label of the start that its front came from, or 0 if unreached.
///
/// Each voxel links to one upwind neighbour, and the links are followed back to a start. Always
/// taking the earliest neighbour would bend every trail onto an axis or a diagonal, and mislabel
/// whole wedges. So a trail takes each axis as often as the gradient points along it, in a fixed,
/// even pattern, as a line is drawn on pixels. `corner` is where the field's first voxel lies in a
/// larger grid, so that all pieces of that grid draw one pattern.
template <typename Real>
void traceOrigins(const TimeField<Real>& field, const std::vector<Start<Real>>& starts,
                  const Coordinates& corner, View<Label> labels, Monitor& monitor);

/// Smooths the ragged edge that trails leave where fronts meet: a voxel whose upwind neighbours
/// disagree takes the label that weighs most in its update.
template <typename Real>
void settleBorders(const TimeField<Real>& field, const std::vector<Start<Real>>& starts,
                   View<Label> labels, Monitor& monitor);

} // namespace eikonal
