#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Monitor.h"
#include "Core/Runtime/ThreadPool.h"
#include "Core/Tiled/Tiling.h"

#include <algorithm>
#include <atomic>
#include <vector>

namespace eikonal::tiles {

/// A value for each voxel, tile by tile. A tile gets memory when it is first written, next to that
/// of the tile before. So the tiles of a front lie together, and those that it never reaches cost
/// nothing: they all share one tile of the background value.
///
/// Threads may add and write different tiles at once.
template <typename Real>
class TileStore {
public:
  TileStore(const Tiling& tiling, Real background);

  /// Makes every value the background, and keeps the memory.
  void clear();

  Real background() const { return values_[0]; }

  bool has(Index tile) const { return offsetOf(tile) != 0; }

  /// Where the tile's values begin in `data`.
  Index offsetOf(Index tile) const {
    return Index{slots_[tile].load(std::memory_order_relaxed)} * tileVoxels;
  }

  /// Asks the cache for what `offsetOf` reads.
  void prefetch(Index tile) const { __builtin_prefetch(&slots_[tile]); }

  Real* data() { return values_.data(); }
  const Real* data() const { return values_.data(); }

  /// The values of all tiles that have memory, in no useful order.
  View<const Real> stored() const { return {data() + tileVoxels, (used_ - 1) * tileVoxels}; }

  Real operator[](Place place) const { return values_[offsetOf(place.tile) + place.voxel]; }

  const Real* valuesOf(Index tile) const { return data() + offsetOf(tile); }

  /// The same, once the tile has memory of its own.
  Real* writable(Index tile) {
    if (!has(tile)) {
      add({&tile, 1});
      std::copy_n(data(), tileVoxels, data() + offsetOf(tile));
    }
    return data() + offsetOf(tile);
  }

  void set(Place place, Real value) { writable(place.tile)[place.voxel] = value; }

  /// Has the system map the memory for so many more tiles. Threads that came upon a new page
  /// together would each clear one for it. Pages that are mapped long before are out of the cache.
  void reserve(Index tiles, ThreadPool& pool);

  /// Gives uninitialised memory to those of the tiles that have none.
  void add(View<const Index> tiles);

  /// Fills a tile that has no memory yet, unless it is a guard, from values in the grid's order,
  /// and lets `convert` change them.
  using Convert = std::function<void(View<Real>)>;
  void read(Index tile, const Real* values, const Convert& convert);

  /// The same for every tile with a voxel in `known`, which is whole steps of the last axis. Other
  /// voxels get the background. It does nothing if the store has as many tiles already.
  void readAll(const Real* values, Range known, const Convert& convert, Monitor& monitor);

  /// The whole steps of the last axis outside which all is the background.
  Range extent() const;

  /// Hands the values of whole steps of the last axis to `take(first voxel, values)`, in parallel
  /// and a part of a line at a time.
  using Sink = std::function<void(Index, View<const Real>)>;
  void write(Range voxels, const Sink& take, Monitor& monitor) const;

private:
  template <int N>
  void copyIn(Index tile, const Coordinates& corner, const Real* values, Range known);
  template <int N>
  void copyOut(Index tile, Index count, Range voxels, const Sink& take) const;

  /// The tiles of whole steps of the last axis, counted in the grid's order without the guards.
  Range numbersOf(Range voxels) const;

  /// Calls `visit(number, tile, count)` in parallel for these, a few of a row at a time.
  void forTiles(Range numbers, Monitor& monitor,
                const std::function<void(Index, Index, Index)>& visit) const;

  Tiling tiling_;
  std::vector<std::atomic<std::uint32_t>> slots_;
  Buffer<Real> values_;
  Index mappedPages_ = 1;
  alignas(64) std::atomic<Index> used_ = 1; ///< On a cache line that no reader needs.
};

} // namespace eikonal::tiles
