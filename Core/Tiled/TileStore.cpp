#include "Core/Tiled/TileStore.h"

#include "Core/Grid/Dimensions.h"
#include "Core/Runtime/Threads.h"

#include <cstring>
#include <limits>
#include <utility>

namespace eikonal::tiles {
namespace {

/// So many tiles fit the fastest cache.
constexpr Index mostTilesAtOnce = 64;

/// Calls `visit(voxel, first)` for each line along axis 0 that runs through the tile with this
/// corner and lies in the grid, with the index at which it begins in the tile and in the grid.
template <int N, typename Visit>
void forLines(const Grid& grid, const Coordinates& corner, Visit visit) {
  constexpr TileShape shape{N};
  Coordinates ends{1, 1, 1, 1};
  for (int axis = 1; axis < N; ++axis) {
    ends[axis] = std::min<Index>(shape.side(axis), grid.size[axis] - corner[axis]);
  }
  const Index first = grid.index(corner);
  const Coordinates strides = grid.strides();
  for (int w = 0; w < ends[3]; ++w) {
    for (int z = 0; z < ends[2]; ++z) {
      for (int y = 0; y < ends[1]; ++y) {
        visit(y << shape.shift(1) | z << shape.shift(2) | w << shape.shift(3),
              first + y * strides[1] + z * strides[2] + w * strides[3]);
      }
    }
  }
}

} // namespace

template <typename Real>
TileStore<Real>::TileStore(const Tiling& tiling, Real background) : tiling_(tiling) {
  const Index mostTiles = tiling.grid.isPeriodic() ? tiling.count : tiling.tiles.voxelCount();
  if (mostTiles >= std::numeric_limits<std::uint32_t>::max()) {
    throw Error("A grid of ", tiling.grid.voxelCount(), " voxels is too large for one process. ",
                "Use more ranks, or a smaller grid.");
  }
  slots_ = decltype(slots_)(tiling.count);
  values_ = Buffer<Real>((1 + mostTiles) * tileVoxels);
  std::fill_n(data(), tileVoxels, background);
}

template <typename Real>
void TileStore<Real>::clear() {
  for (auto& slot : slots_) {
    slot.store(0, std::memory_order_relaxed);
  }
  used_ = 1;
}

template <typename Real>
void TileStore<Real>::reserve(Index tiles, ThreadPool& pool) {
  constexpr Index page = (Index{2} << 20) / sizeof(Real); // A huge one.
  constexpr Index pagesAhead = 2;
  const Index needed = ((used_ + tiles) * tileVoxels + page - 1) / page;
  if (needed > mappedPages_) {
    const Index end =
        std::min(std::max(needed, mappedPages_ + pagesAhead), (values_.size() + page - 1) / page);
    const Index first =
        std::max(std::exchange(mappedPages_, end), (used_ * tileVoxels + page - 1) / page);
    pool.run(static_cast<int>(end - first), [&](int n) { values_[(first + n) * page] = 0; });
  }
}

template <typename Real>
void TileStore<Real>::add(View<const Index> tiles) {
  const Index count =
      std::count_if(tiles.begin(), tiles.end(), [&](Index tile) { return !has(tile); });
  if (count > 0) {
    auto slot = static_cast<std::uint32_t>(used_.fetch_add(count, std::memory_order_relaxed));
    for (const Index tile : tiles) {
      if (!has(tile)) {
        slots_[tile].store(slot++, std::memory_order_relaxed);
      }
    }
  }
}

template <typename Real>
template <int N>
void TileStore<Real>::copyIn(Index tile, const Coordinates& corner, const Real* values,
                             Range known) {
  constexpr int width = TileShape{N}.side(0);
  Real* const target = data() + offsetOf(tile);
  std::fill_n(target, tileVoxels, background());
  const Index length = std::min<Index>(width, tiling_.grid.size[0] - corner[0]);
  forLines<N>(tiling_.grid, corner, [&](int voxel, Index first) {
    if (length == width && first >= known.first && first + width <= known.last) {
      std::memcpy(target + voxel, values + first, width * sizeof(Real));
      return;
    }
    for (Index x = 0; x < length; ++x) {
      target[voxel + x] = known.contains(first + x) ? values[first + x] : background();
    }
  });
}

template <typename Real>
template <int N>
void TileStore<Real>::copyOut(Index tile, Index count, Range voxels, const Sink& take) const {
  constexpr int width = TileShape{N}.side(0);
  std::array<const Real*, mostTilesAtOnce> sources{};
  for (Index i = 0; i < count; ++i) {
    sources[i] = data() + offsetOf(tile + i);
    for (int voxel = 0; voxel < tileVoxels; voxel += 64 / sizeof(Real)) {
      __builtin_prefetch(sources[i] + voxel);
    }
  }
  const Coordinates corner = tiling_.cornerOf(tile);
  const Index length = std::min(count * width, tiling_.grid.size[0] - corner[0]);
  std::array<Real, mostTilesAtOnce * width> line;
  forLines<N>(tiling_.grid, corner, [&](int voxel, Index first) {
    for (Index i = 0; i < count; ++i) {
      std::memcpy(&line[i * width], sources[i] + voxel, width * sizeof(Real));
    }
    const Range part{std::max(first, voxels.first), std::min(first + length, voxels.last)};
    if (part.size() > 0) {
      take(part.first, {&line[part.first - first], part.size()});
    }
  });
}

template <typename Real>
Range TileStore<Real>::numbersOf(Range voxels) const {
  const int last = tiling_.grid.dimensions - 1;
  const Index layer = tiling_.shape.side(last) * tiling_.grid.strides()[last];
  const Index inLayer = tiling_.tiles.strides()[last];
  return {voxels.first / layer * inLayer, (voxels.last + layer - 1) / layer * inLayer};
}

template <typename Real>
void TileStore<Real>::forTiles(Range numbers, Monitor& monitor,
                               const std::function<void(Index, Index, Index)>& visit) const {
  const Index rowLength = tiling_.tiles.size[0];
  forVoxels({numbers.first * tileVoxels, numbers.last * tileVoxels}, monitor, [&](Range part) {
    const Index end = (part.last + tileVoxels - 1) / tileVoxels;
    for (Index next = (part.first + tileVoxels - 1) / tileVoxels; next < end;) {
      const Index count = std::min({mostTilesAtOnce, rowLength - next % rowLength, end - next});
      visit(next, tiling_.firstOfRow(next / rowLength) + next % rowLength, count);
      next += count;
    }
  });
}

template <typename Real>
void TileStore<Real>::read(Index tile, const Real* values, const Convert& convert) {
  if (const Coordinates corner = tiling_.cornerOf(tile); tiling_.isInGrid(corner)) {
    add({&tile, 1});
    withDimensions(tiling_.grid, [&](auto n) {
      copyIn<n()>(tile, corner, values, {0, tiling_.grid.voxelCount()});
    });
    convert({data() + offsetOf(tile), tileVoxels});
  }
}

template <typename Real>
void TileStore<Real>::readAll(const Real* values, Range known, const Convert& convert,
                              Monitor& monitor) {
  const Range numbers = numbersOf(known);
  if (used_ > numbers.size()) {
    return;
  }
  // Tiles lie in the grid's order, so that each thread has pages of its own.
  try {
    forTiles(numbers, monitor, [&](Index number, Index first, Index count) {
      Coordinates corner = tiling_.cornerOf(first);
      for (Index i = 0; i < count; ++i, corner[0] += tiling_.shape.side(0)) {
        slots_[first + i].store(static_cast<std::uint32_t>(1 + number + i - numbers.first),
                                std::memory_order_relaxed);
        withDimensions(tiling_.grid,
                       [&](auto n) { copyIn<n()>(first + i, corner, values, known); });
      }
      convert({data() + offsetOf(first), count * tileVoxels});
    });
  } catch (...) {
    clear();
    throw;
  }
  used_ = 1 + numbers.size();
}

template <typename Real>
Range TileStore<Real>::extent() const {
  const auto isUsed = [](const auto& slot) { return slot.load(std::memory_order_relaxed) != 0; };
  const Index first = std::find_if(slots_.begin(), slots_.end(), isUsed) - slots_.begin();
  const Index last = slots_.rend() - std::find_if(slots_.rbegin(), slots_.rend(), isUsed) - 1;
  if (first > last) {
    return {};
  }
  const Grid& grid = tiling_.grid;
  const int axis = grid.dimensions - 1;
  const auto voxelAt = [&](Index step) {
    return std::clamp<Index>(step, 0, grid.size[axis]) * grid.strides()[axis];
  };
  return {voxelAt(tiling_.cornerOf(first)[axis]),
          voxelAt(tiling_.cornerOf(last)[axis] + tiling_.shape.side(axis))};
}

template <typename Real>
void TileStore<Real>::write(Range voxels, const Sink& take, Monitor& monitor) const {
  forTiles(numbersOf(voxels), monitor, [&](Index /*number*/, Index tile, Index count) {
    withDimensions(tiling_.grid, [&](auto n) { copyOut<n()>(tile, count, voxels, take); });
  });
}

template class TileStore<float>;
template class TileStore<double>;

} // namespace eikonal::tiles
