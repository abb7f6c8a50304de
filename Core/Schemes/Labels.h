#pragma once

#include "Core/Marching/TimeField.h"
#include "Core/Tiled/Scheduler.h"

namespace eikonal {

/// What labelling one piece of a grid needs from the others. The default is for a whole grid.
template <typename Real>
struct SharedLabels {
  tiles::Subdomain subdomain;
  std::vector<Label> labels; ///< Of the starts of all ranks.
  std::function<void(tiles::Scheme<Real>&, const std::vector<Start<Real>>&, Monitor&)> solve =
      &tiles::solveWhole<Real>;
};

/// Gives each written voxel the label of the start that its front came from, or 0 if unreached.
template <typename Real>
Buffer<Label> labelsOf(const TimeField<Real>& field, std::vector<Start<Real>> starts,
                       Monitor& monitor, const SharedLabels<Real>& shared = {});

} // namespace eikonal
