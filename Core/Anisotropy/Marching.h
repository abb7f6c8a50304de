#pragma once

#include "Core/Anisotropy/Stencils.h"
#include "Core/Marching/Task.h"

namespace eikonal {

/// The fast marching method on these stencils: the plain oracle for speeds that depend on
/// direction. It updates in double, whatever the precision of the times.
template <typename Real>
Outcome marchOnStencils(const Task<Real>& task, const Stencils<Real>& stencils);

} // namespace eikonal
