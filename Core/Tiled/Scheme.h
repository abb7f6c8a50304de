#pragma once

#include "Core/Marching/Starts.h"
#include "Core/Tiled/TileQueue.h"
#include "Core/Tiled/TileStore.h"

#include <queue>

namespace eikonal::tiles {

/// What came of a round.
struct RoundCounts {
  Index updates = 0;

  /// How many more voxels the band could have passed on in that time. A scheme that never loses any
  /// needs neither `passOn` nor `adopt`.
  Index loss = 0;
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
      : tiling(grid), values(tiling, background), unsetGhost(background) {}
  virtual ~Scheme() = default;

  /// Reads all input at once, which is quicker than on demand if the front will reach most tiles.
  virtual void expectEverything(Monitor& /*monitor*/) {}

  /// No round will follow, so it may make room for the results.
  virtual void expectNoMore() {}

  /// Sweeps tiles of one colour, and wakes those that their changes matter to. No bit of the result
  /// may depend on the threads.
  virtual RoundCounts solveRound(View<const QueuedTile> tiles, ThreadPool& pool,
                                 TileQueue& queue) = 0;

  /// Wakes the tiles that read a voxel whose value was set. By default those are its own tile, and
  /// the ones across the faces within the halo.
  virtual void wakeReaders(const BandVoxel& changed, TileQueue& queue) const {
    const auto [tile, voxel] = changed.place;
    queue.wake({tile, Wake(changed.time, 0)});
    for (int face = 0, depth = halo(); face < 2 * tiling.grid.dimensions; ++face) {
      if (tiling.shape.depthBelow(face, voxel) < depth) {
        queue.wake(
            {tiling.neighbour(tile, face), Wake(changed.time, face % 2 == 0 ? 1U << face / 2 : 0)});
      }
    }
  }

  /// Updates the neighbours of a voxel that was taken from the band, and adds those that change.
  virtual void passOn(const BandVoxel& /*from*/, Band& /*band*/) {}

  /// Updates each voxel of a tile from the values that are final at this time, and adds those that
  /// change to the band.
  virtual void adopt(Index /*tile*/, Real /*now*/, Band& /*band*/) {}

  /// How many voxels away along the axes the update reads. 0 if it finds its neighbours by itself.
  virtual int halo() const = 0;

  /// When the front comes to each voxel.
  virtual const TileStore<Real>& times() const { return values; }
  Real timeAt(Place place) const { return times()[place]; }

  /// If values can rise, forgets all from this time on, and returns the tiles that had any.
  virtual std::vector<Index> rewind(double /*time*/) { return {}; }

  const Tiling tiling;
  TileStore<Real> values;
  Real unsetGhost; ///< What a ghost voxel holds while its original has the background.
};

} // namespace eikonal::tiles
