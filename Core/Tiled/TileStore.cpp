#include "Core/Tiled/TileStore.h"

#include "Core/Grid/Dimensions.h"
#include "Core/Runtime/Threads.h"

#include <cstring>
#include <limits>
#include <numeric>

namespace eikonal::tiles {
namespace {

/// So many tiles fit the fastest cache twice.
constexpr Index mostTilesAtOnce = 32;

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
  if (tiling.tiles.voxelCount() >= std::numeric_limits<std::uint32_t>::max()) {
    throw Error("A grid of ", tiling.grid.voxelCount(), " voxels is too large for one process. ",
                "Use more ranks, or a smaller grid.");
  }
  slots_ = decltype(slots_)(tiling.count);
  values_ = Buffer<Real>((1 + tiling.tiles.voxelCount()) * tileVoxels);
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
void TileStore<Real>::reserve(Index tiles, Monitor& monitor) {
  constexpr Index page = 4096 / sizeof(Real);
  constexpr Index hugePage = 512 * page;
  const Index first = used_ * tileVoxels;
  const Range voxels{first, std::clamp((1 + tiles) * tileVoxels, first, values_.size())};
  forVoxels({voxels.first / hugePage * hugePage, voxels.last}, monitor, [&](Range part) {
    const auto aligned = [&](Index voxel) { return std::clamp((voxel + hugePage - 1) / hugePage * hugePage, voxels.first, voxels.last); };
    for (Index voxel = aligned(part.first); voxel < aligned(part.last); voxel += page) {
      values_[voxel] = 0;
    }
  });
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
void TileStore<Real>::copyIn(View<const Index> tiles, const Real* values, Range known,
                             const Convert& convert) {
  constexpr TileShape shape{N};
  constexpr int width = shape.side(0);
  const Grid& grid = tiling_.grid;
  std::array<Index, mostTilesAtOnce> missing{};
  std::array<Coordinates, mostTilesAtOnce> corners;
  int count = 0;
  for (const Index tile : tiles) {
    if (!has(tile)) {
      corners[count] = tiling_.cornerOf(tile);
      missing[count] = tile;
      count += tiling_.isInGrid(corners[count]) ? 1 : 0;
    }
  }
  add({missing.data(), count});
  for (int i = 0; i < count; ++i) {
    Real* const tile = data() + offsetOf(missing[i]);
    std::fill_n(tile, tileVoxels, background());
    const Index length = std::min<Index>(width, grid.size[0] - corners[i][0]);
    forLines<N>(grid, corners[i], [&](int voxel, Index first) {
      if (length == width && first >= known.first && first + width <= known.last) {
        std::memcpy(tile + voxel, values + first, width * sizeof(Real));
        return;
      }
      for (Index x = 0; x < length; ++x) {
        tile[voxel + x] = known.contains(first + x) ? values[first + x] : background();
      }
    });
  }
  for (int i = 0; i < count; ++i) {
    convert(data() + offsetOf(missing[i]));
  }
}

template <typename Real>
template <int N>
void TileStore<Real>::copyOut(View<const Index> tiles, Range voxels, const Sink& take) const {
  constexpr int width = TileShape{N}.side(0);
  std::array<const Real*, mostTilesAtOnce> sources{};
  for (Index i = 0; i < tiles.size(); ++i) {
    sources[i] = data() + offsetOf(tiles[i]);
    for (int voxel = 0; voxel < tileVoxels; voxel += 64 / sizeof(Real)) {
      __builtin_prefetch(sources[i] + voxel);
    }
  }
  const Coordinates corner = tiling_.cornerOf(tiles[0]);
  const Index length = std::min(tiles.size() * width, tiling_.grid.size[0] - corner[0]);
  std::array<Real, mostTilesAtOnce * width> line;
  forLines<N>(tiling_.grid, corner, [&](int voxel, Index first) {
    for (Index i = 0; i < tiles.size(); ++i) {
      std::memcpy(&line[i * width], sources[i] + voxel, width * sizeof(Real));
    }
    const Range part{std::max(first, voxels.first), std::min(first + length, voxels.last)};
    if (part.size() > 0) {
      take(part.first, {&line[part.first - first], part.size()});
    }
  });
}

template <typename Real>
void TileStore<Real>::forTiles(Range voxels, Monitor& monitor,
                               const std::function<void(View<const Index>)>& visit) const {
  const int last = tiling_.grid.dimensions - 1;
  const Index layer = tiling_.shape.side(last) * tiling_.grid.strides()[last];
  const Index inLayer = tiling_.tiles.strides()[last] * tileVoxels;
  const Index rowLength = tiling_.tiles.size[0];
  const Range padded{voxels.first / layer * inLayer, (voxels.last + layer - 1) / layer * inLayer};
  forVoxels(padded, monitor, [&](Range part) {
    std::array<Index, mostTilesAtOnce> tiles{};
    const Index end = (part.last + tileVoxels - 1) / tileVoxels;
    for (Index next = (part.first + tileVoxels - 1) / tileVoxels; next < end;) {
      const Index count = std::min({mostTilesAtOnce, rowLength - next % rowLength, end - next});
      std::iota(tiles.begin(), tiles.end(),
                tiling_.firstOfRow(next / rowLength) + next % rowLength);
      visit({tiles.data(), count});
      next += count;
    }
  });
}

template <typename Real>
void TileStore<Real>::read(View<const Index> tiles, const Real* values, const Convert& convert) {
  withDimensions(tiling_.grid, [&](auto n) {
    copyIn<n()>(tiles, values, {0, tiling_.grid.voxelCount()}, convert);
  });
}

template <typename Real>
void TileStore<Real>::readAll(const Real* values, Range known, const Convert& convert,
                              Monitor& monitor) {
  reserve(known.size() / tileVoxels, monitor);
  forTiles(known, monitor, [&](View<const Index> tiles) {
    withDimensions(tiling_.grid, [&](auto n) { copyIn<n()>(tiles, values, known, convert); });
  });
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
  const Range steps{
      tiling_.cornerOf(first)[axis],
      std::min(tiling_.cornerOf(last)[axis] + tiling_.shape.side(axis), grid.size[axis])};
  return {steps.first * grid.strides()[axis], steps.last * grid.strides()[axis]};
}

template <typename Real>
void TileStore<Real>::write(Range voxels, const Sink& take, Monitor& monitor) const {
  forTiles(voxels, monitor, [&](View<const Index> tiles) {
    withDimensions(tiling_.grid, [&](auto n) { copyOut<n()>(tiles, voxels, take); });
  });
}

template class TileStore<float>;
template class TileStore<double>;

} // namespace eikonal::tiles
