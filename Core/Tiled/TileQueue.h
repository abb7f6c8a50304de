#pragma once

#include "Core/Runtime/ThreadPool.h"
#include "Core/Tiled/Tiling.h"

#include <algorithm>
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
  QueuedTile() {} // NOLINT(modernize-use-equals-default): a vector would clear them all.
  QueuedTile(Index tile, Wake wake) : tile(tile), wake(wake) {}

  Index tile;
  Wake wake;
};

/// The tiles that wait to be solved, by colour. Of several wakes of a tile the earliest counts.
class TileQueue {
public:
  explicit TileQueue(const Tiling& tiling);

  /// Threads may call this at once. Guard tiles never wait.
  void wake(QueuedTile queued) {
    Colour& colour = colours_[Tiling::colourOf(queued.tile)];
    const Index number = queued.tile >> 1;
    std::uint64_t before = colour.wakes[number].load(relaxed);
    while (queued.wake.bits() < before &&
           !colour.wakes[number].compare_exchange_weak(before, queued.wake.bits(), relaxed)) {
    }
    if (before == Wake::none) {
      colour.words[number >> 6].fetch_or(bit(number), relaxed);
      if (Word& summary = colour.summary[number >> 12];
          (summary.load(relaxed) & bit(number >> 6)) == 0) {
        summary.fetch_or(bit(number >> 6), relaxed);
      }
    }
  }

  /// Whether the tile waits already, and a wake at this time would change nothing.
  bool waitsBy(Index tile, double time) const { return wakeOf(tile) <= Wake(time, 0).bits(); }

  void prefetch(Index tile) const {
    __builtin_prefetch(&colours_[Tiling::colourOf(tile)].wakes[tile >> 1], 1);
  }

  /// About how many tiles wait.
  Index size() const { return colours_[0].count + colours_[1].count; }

  /// Empties the queue, and returns the tiles that waited.
  std::vector<Index> takeAll();

  /// Takes the tiles of a colour that the next round should solve, none of which wakes after
  /// `limit`. They come in the order of their indices, which keeps neighbours together in the
  /// cache.
  void takeRound(int colour, double limit, ThreadPool& pool, std::vector<QueuedTile>& tiles);

  /// The time of the earliest wake, or infinity.
  double earliest();

private:
  static constexpr std::uint64_t guard = 0; ///< Earlier than any wake.

  static constexpr std::memory_order relaxed = std::memory_order_relaxed;
  using Word = std::atomic<std::uint64_t>;

  struct Colour {
    std::vector<Word> wakes;
    std::vector<Word> words;   ///< A bit for each tile that waits.
    std::vector<Word> summary; ///< A bit for each word, so that listing skips empty space.
    Index count = 0;           ///< When its words were last found.
  };

  static std::uint64_t bit(Index number) { return std::uint64_t{1} << (number & 63); }

  std::uint64_t wakeOf(Index tile) const {
    return colours_[Tiling::colourOf(tile)].wakes[tile >> 1].load(relaxed);
  }

  /// No other thread may use the tile's word meanwhile.
  void remove(Index tile);

  /// Fills `usedWords_` for a colour.
  void findWords(int colour);

  /// Calls `visit(tile)` for each tile that waits in these of the used words.
  template <typename Visit>
  void forWaiting(int colour, Range words, Visit visit) const;

  std::uint64_t latestOfRound(int colour) const;
  void takePart(int colour, Range words, std::uint64_t latest, std::vector<QueuedTile>& tiles);

  struct alignas(64) Part {
    std::vector<QueuedTile> tiles;
  };

  Tiling tiling_;
  std::vector<Index> usedWords_;
  std::vector<Part> parts_;
  std::array<Colour, 2> colours_;
};

} // namespace eikonal::tiles
