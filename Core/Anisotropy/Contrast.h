#pragma once

#include "Core/Problem.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// A way from one voxel to another.
using Offset = std::array<int, 3>;

/// What lies between a voxel and a neighbour of its stencil, which has only that voxel's speed.
enum class Between {
  Alike,
  Unlike, ///< A much faster voxel, or the neighbour is much slower.
  Barrier ///< A wall or a much slower voxel, or the neighbour is a wall.
};

/// Tells where a problem's speeds, with the sizes of its tensors, change too much for a stencil.
class Contrast {
public:
  template <typename Real>
  Contrast(const Problem<Real>& problem, Monitor& monitor);

  /// Whether all is alike throughout the grid.
  bool isNone() const { return levels_.empty(); }

  /// Whether all is sure to be alike so far around a voxel. That must not reach across a border.
  bool isNoneAround(const Coordinates& at, int reach) const {
    return isNone() || (reach <= blockSide && isEven_[blockOf(at)] != 0);
  }

  /// From an open voxel to one in the grid. Every voxel counts that the line between their centres
  /// touches, if only at an edge or a corner. So no line slips through a diagonal wall.
  Between between(const Coordinates& from, const Offset& offset) const;

private:
  static constexpr int blockSide = 4;

  Index blockOf(const Coordinates& at) const {
    return blocks_.index({at[0] / blockSide, at[1] / blockSide, at[2] / blockSide, 0});
  }
  void findEvenBlocks(Monitor& monitor);

  Grid grid_;
  Grid blocks_;
  Buffer<float> levels_; ///< The binary logarithm of each voxel's speed. Minus infinity in a wall.
  std::vector<std::uint8_t> isEven_; ///< For each block, together with those around it.
};

} // namespace eikonal
