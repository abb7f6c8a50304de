#pragma once

#include "Core/Grid/Upwind.h"
#include "Core/Marching/Goal.h"

#include <algorithm>

namespace eikonal {

/// Tells a method that freezes cells in the order of their times when it has met the goal.
template <typename Real>
class StopRule {
public:
  explicit StopRule(const Goal& goal)
      : goal_(goal), cutoff_(goal.at == StopAt::Time ? static_cast<Real>(goal.time) : never<Real>),
        awaited_(goal.at == StopAt::Volume        ? goal.voxels
                 : goal.at == StopAt::FirstTarget ? 1
                                                  : static_cast<Index>(goal.targets.size())) {}

  /// Whether the method may stop, when no cell that is still open can end before `time`.
  bool isPast(Real time) const { return time > cutoff_; }

  /// Hears that a cell's time is final. Cells of one group may come in any order.
  void freeze(Index cell, Real time) {
    if (awaited_ > 0 && (goal_.at == StopAt::Volume ||
                         std::binary_search(goal_.targets.begin(), goal_.targets.end(), cell))) {
      latest_ = std::max(latest_, time);
      cutoff_ = --awaited_ == 0 ? latest_ : cutoff_;
    }
  }

private:
  const Goal& goal_;
  Real cutoff_;
  Real latest_ = -never<Real>;
  Index awaited_;
};

} // namespace eikonal
