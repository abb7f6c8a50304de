#pragma once

#include "Core/Solution.h"
#include "Core/Tiled/TileQueue.h"
#include "Core/Tiled/TileStore.h"

#include <algorithm>
#include <vector>

namespace eikonal::tiles {

/// Moves a front that is only a few voxels wide, as in a maze, one voxel at a time in the order of
/// their times. Whole tiles would spend thousands of updates on each step of such a front.
/// It holds the voxels whose time has fallen and whose neighbours have yet to hear of it.
template <typename Real, int N>
class ThinFront {
  using Shape = TileShape<N>;

public:
  ThinFront(TileStore<Real, N>& store, const Grid& grid, Monitor& monitor, Work& work)
      : store_(store), monitor_(monitor), work_(work), upwind_(inUnitsOfSmallestSpacing(grid)) {}

  Index size() const { return static_cast<Index>(heap_.size()); }
  double earliest() const { return heap_.empty() ? never<double> : heap_.front().time; }

  /// The voxel's tile and its neighbours must be made.
  void lower(Place place, Real time) {
    if (time < store_.time(place)) {
      store_.time(place) = time;
      heap_.push_back({time, place.voxel, place.tile});
      std::push_heap(heap_.begin(), heap_.end());
    }
  }

  /// Takes over the work of a waiting tile.
  void adopt(Index tile) {
    store_.prepare(tile, monitor_);
    for (int voxel = 0; voxel < tileVoxels; ++voxel) {
      if (store_.rate({tile, voxel}) > 0) {
        update({tile, voxel});
      }
    }
  }

  /// Moves on by at most `steps` voxels, while the front has at most `widest` and lies at or
  /// before `limit`.
  void march(Index steps, Index widest, double limit) {
    for (; steps > 0 && !heap_.empty() && size() <= widest && earliest() <= limit; --steps) {
      std::pop_heap(heap_.begin(), heap_.end());
      const Entry entry = heap_.back();
      heap_.pop_back();
      if (entry.time > store_.time(entry.place())) {
        continue;
      }
      work_.tiles += store_.reach(entry.tile) ? 1 : 0;
#pragma GCC unroll 8
      for (int face = 0; face < Shape::faces; ++face) {
        const Place next = beside(entry.place(), face);
        if (store_.rate(next) > 0 && store_.time(next) > entry.time) {
          if (next.tile != entry.tile) {
            store_.prepare(next.tile, monitor_);
          }
          update(next);
        }
      }
    }
  }

  /// Hands the whole front over to the tiles.
  void wakeTiles(TileQueue& queue) {
    for (const Entry& entry : heap_) {
      const int colour = store_.colour(entry.tile);
      queue.wake(colour, {entry.tile, Wake(entry.time, 0)});
      for (int face = 0; face < Shape::faces; ++face) {
        const Place next = beside(entry.place(), face);
        if (next.tile != entry.tile && store_.time(next) > entry.time) {
          queue.wake(1 - colour, {next.tile, Wake(entry.time, face % 2 == 0 ? 1U << face / 2 : 0)});
        }
      }
    }
    heap_.clear();
  }

private:
  struct Entry {
    Real time;
    int voxel;
    Index tile;

    Place place() const { return {tile, voxel}; }
    bool operator<(const Entry& other) const { return time > other.time; }
  };

  /// Tiles hold rates, which are speeds in these units.
  static Grid inUnitsOfSmallestSpacing(Grid grid) {
    const double unit = grid.smallestSpacing();
    for (double& spacing : grid.spacing) {
      spacing /= unit;
    }
    return grid;
  }

  /// The neighbour toward a face, or the voxel itself at the end of the grid.
  Place beside(Place place, int face) const {
    const int mask = Shape::mask(face / 2);
    const int step = 1 << Shape::shift(face / 2);
    if ((place.voxel & mask) != (face % 2 == 0 ? 0 : mask)) {
      return {place.tile, place.voxel + (face % 2 == 0 ? -step : step)};
    }
    return store_.hasNeighbour(place.tile, face)
               ? Place{store_.neighbour(place.tile, face), place.voxel ^ mask}
               : place;
  }

  [[gnu::noinline]] void update(Place place) {
    std::array<Real, N> earlier{};
#pragma GCC unroll 4
    for (int axis = 0; axis < N; ++axis) {
      earlier[axis] =
          std::min(store_.time(beside(place, 2 * axis)), store_.time(beside(place, 2 * axis + 1)));
    }
    ++work_.updates;
    lower(place, upwind_(earlier, store_.rate(place)));
  }

  TileStore<Real, N>& store_;
  Monitor& monitor_;
  Work& work_;
  Upwind<Real, N> upwind_;
  std::vector<Entry> heap_;
};

} // namespace eikonal::tiles
