#pragma once

#include "Core/Methods/Field.h"

namespace eikonal {

/// What a method orders its queue by. That is a cell's time, and with the heuristic of FMM* also a
/// lower bound on its time to a target.
template <typename Real>
class Heuristic {
public:
  explicit Heuristic(Field<Real>& field);

  Real keyOf(Index cell) const {
    return targets_.empty() ? field_.time(cell) : field_.time(cell) + timeToGo(cell);
  }

  /// Ends the march. The band beside the way is earlier than the target, but far from final. So
  /// this forgets its times, except for those that a kept time was found from.
  void dropBand();

private:
  /// One target, or the bounds of many. Both are in voxels.
  struct Target {
    Position centre{};
    Position halfWidth{};
  };

  Real timeToGo(Index cell) const;

  Field<Real>& field_;
  std::vector<Target> targets_; ///< None without the heuristic.
  double fastest_ = 0;
};

} // namespace eikonal
