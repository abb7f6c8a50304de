#pragma once

#include "Core/Marching/Starts.h"
#include "Core/Tiled/TileQueue.h"
#include "Core/Tiled/TileStore.h"

#include <queue>

namespace eikonal::tiles {

/// The most tiles that one call of a scheme solves: the lanes of the widest vector.
constexpr int batchTiles = 16;

/// Tiles of one colour to be solved together, and what came of it.
struct Batch {
  View<const QueuedTile> tiles;
  Index following = 0; ///< How many more tiles lie behind these, and are likely to come next.

  /// The neighbours that a change has left for, and the batch's own tiles that are unsettled.
  std::array<QueuedTile, std::size_t{batchTiles} * (2 * maxDimensions + 1)> wakes;
  int wakeCount = 0;

  struct Counts {
    int progress = 0; ///< Voxels that came nearer to their final values.
    int updates = 0;
  } counts;
};

/// A voxel that has changed, and whose neighbours have yet to hear of it.
struct BandVoxel {
  double time;
  Place place;

  bool operator<(const BandVoxel& other) const { return time > other.time; }
};

/// The narrow band of the fast marching method.
struct Band : std::priority_queue<BandVoxel> {
  Index updates = 0;
};

/// Where a grid lies in a larger one, of which other ranks solve the rest.
struct Subdomain {
  Coordinates corner{};
  std::vector<Index> halo; ///< The voxels whose values are given, and never updated.
};

/// Calls `visit(place, time)` for each start. It is quickest if they are in order.
template <typename Real, typename Visit>
void forPlaces(const Tiling& tiling, const std::vector<Start<Real>>& starts, Monitor& monitor,
               Visit visit) {
  constexpr std::size_t betweenPolls = 1U << 14U;
  Coordinates at{};
  for (std::size_t n = 0; n < starts.size(); ++n) {
    at[0] += starts[n].voxel - (n > 0 ? starts[n - 1].voxel : 0);
    if (at[0] < 0 || at[0] >= tiling.grid.size[0]) {
      at = tiling.grid.coordinates(starts[n].voxel);
    }
    visit(tiling.placeOf(at), starts[n].time);
    if (n % betweenPolls == 0) {
      monitor.poll();
    }
  }
}

/// An equation on tiles, as the scheduler sees it. `SweptScheme-inl.h` makes one from an update.
template <typename Real>
class Scheme {
public:
  [[gnu::noinline]] Scheme(const Grid& grid, Real background)
      : tiling(grid), values(tiling, background) {}
  virtual ~Scheme() = default;

  /// Reads all input at once, which is quicker than on demand if the front will reach most tiles.
  virtual void expectEverything(Monitor& /*monitor*/) {}

  /// Sweeps the tiles. Threads may call this at once, with different tiles of one colour.
  virtual void solve(Batch& batch) = 0;

  /// Updates the neighbours of a voxel that was taken from the band, and adds those that change.
  virtual void passOn(const BandVoxel& from, Band& band) = 0;

  /// Updates each voxel of a tile from the values that are final at this time, and adds those that
  /// change to the band.
  virtual void adopt(Index tile, Real now, Band& band) = 0;

  /// How many voxels away the update reads.
  virtual int halo() const = 0;

  /// How many voxels the band could pass on in the time of one batch.
  virtual Index batchCost() const = 0;

  /// When the front comes to the voxel.
  virtual Real timeAt(Place place) const = 0;

  /// If values can rise, forgets all from this time on, and returns the tiles that had any.
  virtual std::vector<Index> rewind(double /*time*/) { return {}; }

  const Tiling tiling;
  TileStore<Real> values;
};

} // namespace eikonal::tiles
