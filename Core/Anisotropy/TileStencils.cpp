#include "Core/Anisotropy/TileStencils.h"

#include "Core/Grid/Bits.h"
#include "Core/Runtime/Threads.h"

#include <cstring>

namespace eikonal::tiles {
namespace {

/// An address has room for so many sources.
constexpr std::size_t sourceLimit = (1U << 16U) / tileVoxels;

/// Makes a bit of each of 64 bytes, which are 0 or 1.
std::uint64_t packedBits(const std::uint8_t* bytes) {
  constexpr std::uint64_t gather = 0x0102040810204080; // Takes byte n of a word to bit 56 + n.
  std::uint64_t bits = 0;
  for (int first = 0; first < 64; first += 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes + first, sizeof(word));
    bits |= word * gather >> 56U << first;
  }
  return bits;
}

} // namespace

/// Numbers the tiles that a tile reads, in the order in which they come.
class SourceList {
public:
  explicit SourceList(Index own) {
    tiles_[0] = static_cast<std::uint32_t>(own);
    tiles_[1] = 0; // The first tile is a guard.
  }

  /// `place` is 64 times a tile plus a voxel.
  std::uint16_t addressOf(std::uint64_t place) {
    constexpr std::uint32_t goldenStep = 0x9E3779B9U; // For Fibonacci hashing.
    const auto tile = static_cast<std::uint32_t>(place / tileVoxels);
    Entry& entry = recent_[tile * goldenStep >> 24U];
    if (entry.tile != tile) {
      entry = {tile, numberOf(tile) * tileVoxels};
    }
    return static_cast<std::uint16_t>(entry.first + place % tileVoxels);
  }

  std::vector<std::uint32_t> tiles() const { return {tiles_.begin(), tiles_.begin() + count_}; }

private:
  [[gnu::noinline]] unsigned numberOf(std::uint32_t tile) {
    const auto number = std::find(tiles_.begin(), tiles_.begin() + count_, tile) - tiles_.begin();
    if (number == sourceLimit) {
      throw Error("The tensors change too much from voxel to voxel. Smooth them.");
    }
    tiles_[number] = tile;
    count_ += number == count_ ? 1 : 0;
    return static_cast<unsigned>(number);
  }

  struct Entry {
    std::uint32_t tile;
    unsigned first; ///< The address of its first voxel.
  };

  std::array<std::uint32_t, sourceLimit> tiles_;
  std::array<Entry, 256> recent_{};
  int count_ = 2;
};

template <typename Real>
TileStencils<Real>::TileStencils(const Stencils<Real>& stencils, const Tiling& tiling,
                                 Monitor& monitor)
    : stencils_(stencils), tiling_(tiling), tiles_(tiling.count), firstReader_(tiling.count + 1) {
  const Grid& grid = stencils.grid();
  for (int axis = 0, kept = 0; axis < 3; ++axis) {
    for (Coordinates at{}; at[kept] < grid.size[axis]; ++at[kept]) {
      const Place place = tiling.placeOf(at);
      places_[axis].push_back((place.tile - (axis > 0 ? tiling.first : 0)) * tileVoxels +
                              place.voxel);
    }
    kept += grid.size[axis] > 1 ? 1 : 0;
  }
  const auto forTiles = [&](void (TileStencils::*work)(Index)) {
    forCostlyItems(tiling.count * tileVoxels, monitor, [&](Range part) {
      for (Index tile = (part.first + tileVoxels - 1) / tileVoxels; tile * tileVoxels < part.last;
           ++tile) {
        (this->*work)(tile);
      }
    });
  };

  forTiles(&TileStencils::findOpenVoxels);
  Index count = 0;
  for (const Tile& tile : tiles_) {
    count += bitCount(tile.open);
  }
  requireMemory(static_cast<double>(count) * sizeof(Terms));
  terms_ = Buffer<Terms>(count);
  Terms* next = terms_.data();
  for (Tile& tile : tiles_) {
    tile.terms = std::exchange(next, next + bitCount(tile.open));
  }
  forTiles(&TileStencils::fill);

  Index end = 0;
  for (std::atomic<Index>& first : firstReader_) {
    first.store(end += first, std::memory_order_relaxed); // Each reader that joins lowers it.
  }
  readers_ = Buffer<Reader>(end);
  forTiles(&TileStencils::joinSources);
}

template <typename Real>
template <typename Visit>
void TileStencils<Real>::forVoxelsOf(Index number, Visit visit) const {
  const Coordinates corner = tiling_.cornerOf(number);
  if (!tiling_.isInGrid(corner)) {
    return;
  }
  const Coordinates& size = stencils_.grid().size;
  std::array<Range, 3> layers{};
  for (int axis = 0, kept = 0; axis < 3; ++axis) {
    layers[axis] = {0, 1};
    if (size[axis] > 1) {
      layers[axis] = {corner[kept], std::min(corner[kept] + tiling_.shape.side(kept), size[axis])};
      ++kept;
    }
  }
  for (Index z = layers[2].first; z < layers[2].last; ++z) {
    for (Index y = layers[1].first; y < layers[1].last; ++y) {
      for (Index x = layers[0].first; x < layers[0].last; ++x) {
        visit(static_cast<int>((places_[0][x] + places_[1][y] + places_[2][z]) % tileVoxels),
              Coordinates{x, y, z, 0});
      }
    }
  }
}

template <typename Real>
void TileStencils<Real>::findOpenVoxels(Index number) {
  std::uint64_t open = 0;
  forVoxelsOf(number, [&](int voxel, const Coordinates& at) {
    open |= std::uint64_t{stencils_.isOpen(stencils_.grid().index(at))} << voxel;
  });
  tiles_[number].open = open;
}

template <typename Real>
void TileStencils<Real>::fill(Index number) {
  Tile& tile = tiles_[number];
  if (tile.open == 0) {
    return;
  }
  std::array<Coordinates, tileVoxels> places;
  Index count = 0;
  forVoxelsOf(number, [&](int voxel, const Coordinates& at) {
    __builtin_prefetch(tile.terms + count, 1);
    places[count] = at;
    count += static_cast<Index>(tile.open >> voxel & 1U);
  });
  std::array<Stencil, tileVoxels> found;
  stencils_.find({places.data(), count}, found.data());

  SourceList sources(number);
  std::array<Steps, tileVoxels> steps;
  Terms* terms = tile.terms;
  forBits(tile.open, [&](int voxel) {
    const Coordinates& at = places[terms - tile.terms];
    const Stencil& stencil = found[terms - tile.terms];
    const auto addressOf = [&](int neighbour) -> Address {
      if ((stencil.counted >> neighbour & 1U) == 0) {
        return NoSource * tileVoxels;
      }
      const Coordinates to = stencils_.neighbour(at, stencil.offsetTo(neighbour));
      return sources.addressOf(places_[0][to[0]] + places_[1][to[1]] + places_[2][to[2]]);
    };
    for (int term = 0; term < sellingTerms; ++term) {
      terms->rates[term] =
          std::min(static_cast<Real>(stencil.rates[term]), std::numeric_limits<Real>::max());
    }
    if (stencil.isInner &&
        stencil.counted == (1U << Stencil::firstFace) - 1) { // As nearly all are.
      const Index* const x = &places_[0][at[0]];
      const Index* const y = &places_[1][at[1]];
      const Index* const z = &places_[2][at[2]];
#pragma GCC unroll 6
      for (int term = 0; term < sellingTerms; ++term) {
        const auto [i, j, k] = stencil.offsets[term];
        terms->neighbours[2 * term] = sources.addressOf(x[-i] + y[-j] + z[-k]);
        terms->neighbours[2 * term + 1] = sources.addressOf(x[i] + y[j] + z[k]);
      }
    } else {
      for (int neighbour = 0; neighbour < Stencil::firstFace; ++neighbour) {
        terms->neighbours[neighbour] = addressOf(neighbour);
      }
    }
    ++terms;
    if (stencil.counted >> Stencil::firstFace != 0) {
      Steps& own = steps[bitCount(tile.stepping)];
      tile.stepping |= std::uint64_t{1} << voxel;
      for (std::size_t face = 0; face < own.neighbours.size(); ++face) {
        own.times[face / 2] = static_cast<Real>(stencil.stepTimes[face / 2]);
        own.neighbours[face] = addressOf(Stencil::firstFace + static_cast<int>(face));
      }
    }
  });
  tile.steps.assign(steps.begin(), steps.begin() + bitCount(tile.stepping));
  tile.sources = sources.tiles();
  for (std::size_t source = NoSource + 1; source < tile.sources.size(); ++source) {
    firstReader_[tile.sources[source]].fetch_add(1, std::memory_order_relaxed);
  }
}

template <typename Real>
void TileStencils<Real>::joinSources(Index number) {
  const Tile& tile = tiles_[number];
  // A byte for each address, since setting bits of one word would wait for each other.
  std::array<std::uint8_t, sourceLimit * tileVoxels> isRead;
  std::fill_n(isRead.begin(), tile.sources.size() * tileVoxels, 0);
  const auto note = [&](const auto& stencil) {
    for (const Address address : stencil.neighbours) {
      isRead[address] = 1;
    }
  };
  std::for_each_n(tile.terms, bitCount(tile.open), note);
  std::for_each(tile.steps.begin(), tile.steps.end(), note);
  for (std::size_t source = NoSource + 1; source < tile.sources.size(); ++source) {
    const Index end = firstReader_[tile.sources[source]].fetch_sub(1, std::memory_order_relaxed);
    readers_[end - 1] = {packedBits(&isRead[source * tileVoxels]),
                         static_cast<std::uint32_t>(number)};
  }
}

template <typename Real>
Index TileStencils<Real>::mostSources() const {
  std::size_t most = 0;
  for (const Tile& tile : tiles_) {
    most = std::max(most, tile.sources.size());
  }
  return static_cast<Index>(most);
}

template class TileStencils<float>;
template class TileStencils<double>;

} // namespace eikonal::tiles
