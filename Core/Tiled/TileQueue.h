#pragma once

#include "Core/Grid/Grid.h"

#include <array>
#include <atomic>
#include <cstdint>
#include <cstring>
#include <vector>

namespace eikonal::tiles {

/// Why a tile must be solved again: the earliest time that has entered it, and the way in which
/// that front was heading. Both are packed into one integer that orders by time.
class Wake {
public:
  static constexpr std::uint64_t none = ~std::uint64_t{0};

  Wake() = default;
  explicit Wake(std::uint64_t bits) : bits_(bits) {}

  /// `heading` has a bit for each axis along which the front runs backward.
  Wake(double time, unsigned heading) {
    std::memcpy(&bits_, &time, sizeof(time));
    bits_ = (((bits_ & sign) != 0 ? ~bits_ : bits_ | sign) & ~headingBits) | heading;
  }

  std::uint64_t bits() const { return bits_; }
  unsigned heading() const { return static_cast<unsigned>(bits_ & headingBits); }

  /// The time, rounded down by the bits that the heading took.
  double time() const {
    const std::uint64_t ordered = bits_ & ~headingBits;
    const std::uint64_t raw = (ordered & sign) != 0 ? ordered & ~sign : ~ordered;
    double time = 0;
    std::memcpy(&time, &raw, sizeof(time));
    return time;
  }

private:
  static constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  static constexpr std::uint64_t headingBits = (1U << maxDimensions) - 1;

  std::uint64_t bits_ = none;
};

struct QueuedTile {
  Index tile = 0;
  Wake wake;
};

/// The tiles that wait to be solved, by colour. Any number of threads may wake and remove
/// tiles at once, and the outcome does not depend on the order of the wakes. Listing is for one
/// thread alone.
class TileQueue {
public:
  explicit TileQueue(Index tiles);

  void wake(Index tile, int colour, Wake wake) {
    std::atomic<std::uint64_t>& slot = wakes_[tile];
    std::uint64_t old = slot.load(std::memory_order_relaxed);
    while (wake.bits() < old) {
      if (slot.compare_exchange_weak(old, wake.bits(), std::memory_order_relaxed)) {
        if (old == Wake::none) {
          waiting_[colour].insert(tile);
        }
        return;
      }
    }
  }

  /// Lists the waiting tiles of a colour in the order of their indices, which keeps neighbours
  /// together in the cache.
  void list(int colour, std::vector<QueuedTile>& tiles);

  /// Lists the tiles of a colour that the next round should solve: the earliest of those that wake
  /// at or before `limit`. Returns how many of that colour wait in all.
  Index listEarliest(int colour, double limit, std::vector<QueuedTile>& tiles);

  /// The time of the earliest wake, or infinity.
  double earliest();

  /// The tile's bit stays until the next listing, which spares an atomic operation here.
  void remove(Index tile) { wakes_[tile].store(Wake::none, std::memory_order_relaxed); }

private:
  /// A bit for each tile, and a bit for each word of those, so that listing skips empty space.
  struct BitSet {
    std::vector<std::atomic<std::uint64_t>> words;
    std::vector<std::atomic<std::uint64_t>> summary;

    explicit BitSet(Index size) : words(size / 64 + 1), summary(size / 64 / 64 + 1) {}
    static std::uint64_t bit(Index index) { return std::uint64_t{1} << (index & 63); }

    void insert(Index index) {
      const Index word = index >> 6;
      words[word].fetch_or(bit(index), std::memory_order_relaxed);
      if ((summary[word >> 6].load(std::memory_order_relaxed) & bit(word)) == 0) {
        summary[word >> 6].fetch_or(bit(word), std::memory_order_relaxed);
      }
    }
  };

  /// Calls `visit(tile, wake)` for each tile that has a bit, and clears those that were removed.
  template <typename Visit>
  void forWaiting(int colour, Visit visit);

  std::vector<std::atomic<std::uint64_t>> wakes_;
  std::array<BitSet, 2> waiting_;
};

} // namespace eikonal::tiles
