#pragma once

#include "Core/Grid/Grid.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

namespace eikonal::tiles {

/// Why a tile must be solved again: the earliest time that has entered it, and the way in which
/// that front was heading. Both are packed into one integer that orders by time.
class Wake {
public:
  static constexpr std::uint64_t none = ~std::uint64_t{0};

  Wake() = default; ///< Uninitialised, so that an array of them costs nothing.
  explicit Wake(std::uint64_t bits) : bits_(bits) {}

  /// `heading` has a bit for each axis along which the front runs backward.
  Wake(double time, unsigned heading) {
    std::memcpy(&bits_, &time, sizeof(time));
    bits_ = ((bits_ ^ (-(bits_ >> 63U) | sign)) & ~headingBits) | heading;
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

  std::uint64_t bits_;
};

struct QueuedTile {
  Index tile;
  Wake wake;
};

/// The tiles that wait to be solved, by colour. Of several wakes of a tile the earliest counts.
class TileQueue {
public:
  explicit TileQueue(Index tiles);

  void wake(int colour, QueuedTile queued) {
    const Index word = queued.tile >> 6;
    wakes_[queued.tile] = std::min(wakes_[queued.tile], queued.wake.bits());
    waiting_[colour].words[word] |= bit(queued.tile);
    waiting_[colour].summary[word >> 6] |= bit(word);
  }

  void prefetch(Index tile) const { __builtin_prefetch(&wakes_[tile], 1); }

  void remove(int colour, Index tile) {
    wakes_[tile] = Wake::none;
    waiting_[colour].words[tile >> 6] &= ~bit(tile);
  }

  /// Lists the waiting tiles of a colour in the order of their indices, which keeps neighbours
  /// together in the cache.
  void list(int colour, std::vector<QueuedTile>& tiles);

  /// Lists the tiles of a colour that the next round should solve: the earliest of those that wake
  /// at or before `limit`. Returns how many of that colour wait in all.
  Index listEarliest(int colour, double limit, std::vector<QueuedTile>& tiles);

  /// The time of the earliest wake, or infinity.
  double earliest();

private:
  /// A bit for each tile, and a bit for each word of those, so that listing skips empty space.
  struct BitSet {
    std::vector<std::uint64_t> words;
    std::vector<std::uint64_t> summary;

    explicit BitSet(Index size) : words(size / 64 + 1), summary(size / 64 / 64 + 1) {}
  };

  static std::uint64_t bit(Index index) { return std::uint64_t{1} << (index & 63); }

  /// Calls `visit(tile)` for each waiting tile, in order.
  template <typename Visit>
  void forWaiting(int colour, Visit visit);

  std::vector<std::uint64_t> wakes_;
  std::array<BitSet, 2> waiting_;
};

} // namespace eikonal::tiles
