#pragma once

#include "Core/Marching/Task.h"
#include "Core/Schemes/Sources.h"
#include "Core/Tiled/Scheme.h"

#include <memory>

namespace eikonal::tiles {

/// Second-order differences for the task's speeds and starts, with the cone around each of the
/// sources factored out. docs/accuracy.md explains the scheme. A subdomain must begin at a tile of
/// the sources' grid.
///
/// A time depends on earlier times only, so the scheme has just one solution. Tiles and the band
/// both find it to the last bit, whatever the threads, the vectors and the goal.
template <typename Real>
std::unique_ptr<Scheme<Real>> secondOrder(const Task<Real>& task, Sources sources = {},
                                          const Subdomain& subdomain = {});

} // namespace eikonal::tiles
