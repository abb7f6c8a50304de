#pragma once

#include "Core/Anisotropy/Flow.h"

namespace eikonal {

/// Gives each voxel the label of the start that its front came from, or 0 if unreached.
///
/// A voxel's donors may have different labels. Taking the heaviest alone would bend the borders
/// onto the stencil's offsets, so each voxel passes on its two leading labels with their shares.
template <typename Real>
Buffer<Label> labelsAlong(const Flow<Real>& flow, const std::vector<Start<Real>>& starts,
                          Monitor& monitor);

} // namespace eikonal
