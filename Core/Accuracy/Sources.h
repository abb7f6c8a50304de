#pragma once

#include "Core/Accuracy/Tiling.h"
#include "Core/Problem.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal::high {

struct Source {
  Position position{};
  double time = 0;
  Index voxel = 0; ///< The nearest.
};

/// The point source whose cone is factored out in each tile: the nearest one, since the cone's tip
/// is what spoils differences. Seeds that touch form a curve or a body, which has no such tip.
class Sources {
public:
  Sources() = default;

  Sources(const std::vector<Seed>& seeds, const Tiling& tiling, View<const bool> isStart,
          Monitor& monitor);

  /// Null if the tile has none.
  const Source* of(Index tile) const {
    const Index number = ofTile_.empty() ? 0 : ofTile_[tile];
    return number < static_cast<Index>(alone_.size()) ? &alone_[number] : nullptr;
  }

private:
  std::vector<Source> alone_;
  std::vector<Index> ofTile_; ///< Empty if all tiles have the same.
};

} // namespace eikonal::high
