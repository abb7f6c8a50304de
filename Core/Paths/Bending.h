#pragma once

#include "Core/Paths/FreeSpace.h"
#include "Core/Problem.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// Ray bending: moves the inner points of a line, through a problem with tensors, until it is the
/// quickest nearby. It never makes the line slower, or moves it into a wall.
///
/// A ray that is traced in first-order times strays by as much as a stencil reaches.
template <typename Real>
std::vector<Position> bentRay(std::vector<Position> points, const Problem<Real>& problem,
                              const FreeSpace& space, Monitor& monitor);

} // namespace eikonal
