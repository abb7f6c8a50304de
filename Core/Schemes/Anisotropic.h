#pragma once

#include "Core/Anisotropy/Stencils.h"
#include "Core/Tiled/Scheme.h"

#include <memory>

namespace eikonal::tiles {

/// The scheme for speeds that depend on direction. It finds all stencils at once, and they
/// must outlive it. docs/anisotropy.md explains the design.
template <typename Real>
std::unique_ptr<Scheme<Real>> anisotropic(const Stencils<Real>& stencils, Monitor& monitor);

} // namespace eikonal::tiles
