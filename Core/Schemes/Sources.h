#pragma once

#include "Core/Marching/Starts.h"
#include "Core/Runtime/Monitor.h"
#include "Core/Tiled/Tiling.h"

namespace eikonal::tiles {

struct Source {
  Position position{}; ///< On the squeezed grid.
  double time = 0;
};

/// The point source whose cone is factored out in each tile: the nearest one, since the cone's tip
/// is what spoils differences. Seeds that touch form a curve or a body, which has no such tip.
class Sources {
public:
  Sources() = default;

  /// `starts` are all the voxels that the seeds start, in order. The seeds' order does not matter.
  template <typename Real>
  Sources(const std::vector<Seed>& seeds, const Grid& grid, const std::vector<Start<Real>>& starts,
          Monitor& monitor);

  /// For the tile around a voxel of the squeezed grid. Null if it has none.
  const Source* at(const Coordinates& voxel) const {
    const Index number = ofTile_.empty() ? 0 : ofTile_[tiling_.placeOf(voxel).tile];
    return number < static_cast<Index>(alone_.size()) ? &alone_[number] : nullptr;
  }

private:
  Tiling tiling_{Grid{}};
  std::vector<Source> alone_;
  std::vector<Index> ofTile_; ///< Empty if all tiles have the same.
};

} // namespace eikonal::tiles
