#include "Core/Tiled/TileQueue.h"

#include "Core/Grid/Bits.h"
#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Threads.h"
#include "Core/Runtime/Vectorised.h"

#include <hwy/base.h>

#include <algorithm>

namespace eikonal::tiles {
namespace {

/// Moves the items that pass a test to the front, and returns their end. It tests many before it
/// moves any: behind a store whose address is not known yet, a CPU's loads miss the cache in turn.
template <typename Item, typename Test>
Item* keepIf(Item* first, Item* last, Test passes) {
  Item* kept = first;
  while (first < last) {
    const Index count = std::min<Index>(64, last - first);
    std::uint64_t bits = 0;
    for (Index i = count - 1; i >= 0; --i) {
      bits = 2 * bits + (passes(first[i]) ? 1 : 0);
    }
    forBits(bits, [&](int i) { *kept++ = first[i]; });
    first += count;
  }
  return kept;
}

/// How many of the waiting tiles a round considers. It goes by rank and not by a span of time, so
/// it suits any speeds.
Index sizeOfRound(Index waiting) {
  // The earliest quarter need hardly more visits than a strict order. Of a small front more are
  // taken, to keep vectors and threads busy, but never all: it would run ahead of its corrections.
  const Index fewest = std::clamp<Index>(waiting * 3 / 4, 32, 384);
  constexpr Index most = Index{1} << 13; // Few enough to answer an abort in time.
  return std::clamp(waiting / 4, fewest, most);
}

} // namespace

TileQueue::TileQueue(const Tiling& tiling) : tiling_(tiling), parts_(threadCount()) {
  const auto size = static_cast<std::size_t>(tiling.count / 2 + 1);
  for (Colour& colour : colours_) {
    colour.wakes = std::vector<Word>(size); // All are guards.
    colour.words = std::vector<Word>(size / 64 + 1);
    colour.summary = std::vector<Word>(size / 64 / 64 + 1);
  }
  usedWords_.reserve(size / 64 + 1); // So that findWords cannot throw.
  for (Index row = 0; row < tiling.rowCount(); ++row) {
    const Index first = tiling.firstOfRow(row);
    for (Index tile = first; tile < first + tiling.tiles.size[0]; ++tile) {
      colours_[Tiling::colourOf(tile)].wakes[tile >> 1].store(Wake::none, relaxed);
    }
  }
}

void TileQueue::remove(Index tile) {
  Colour& colour = colours_[Tiling::colourOf(tile)];
  colour.wakes[tile >> 1].store(Wake::none, relaxed);
  Word& word = colour.words[tile >> 7];
  word.store(word.load(relaxed) & ~bit(tile >> 1), relaxed);
}

EIKONAL_VECTORISED void TileQueue::findWords(int colour) {
  Colour& waiting = colours_[colour];
  usedWords_.clear();
  for (Index group = 0; group < static_cast<Index>(waiting.summary.size()); ++group) {
    forBits(waiting.summary[group], [&](int n) { usedWords_.push_back(group * 64 + n); });
  }
  Index count = 0;
  const Index* const end =
      keepIf(usedWords_.data(), usedWords_.data() + usedWords_.size(), [&](Index word) {
        const std::uint64_t bits = waiting.words[word];
        count += static_cast<Index>(hwy::PopCount(bits));
        Word& summary = waiting.summary[word >> 6];
        summary.store(summary.load(relaxed) ^ (bits == 0 ? bit(word) : 0), relaxed);
        return bits != 0;
      });
  usedWords_.resize(end - usedWords_.data());
  waiting.count = count;
}

template <typename Visit>
void TileQueue::forWaiting(int colour, Range words, Visit visit) const {
  for (Index i = words.first; i < words.last; ++i) {
    forBits(colours_[colour].words[usedWords_[i]],
            [&, first = usedWords_[i] * 64](int n) { visit(2 * (first + n) + colour); });
  }
}

/// The wake up to which a round takes tiles, judged from a sample.
std::uint64_t TileQueue::latestOfRound(int colour) const {
  const Colour& waiting = colours_[colour];
  const Index wanted = sizeOfRound(waiting.count);
  if (wanted >= waiting.count) {
    return Wake::none;
  }
  std::array<std::uint64_t, 32> sample{};
  for (std::size_t i = 0; i < sample.size(); ++i) {
    // A word's first tile is mostly on the same side of the front, so the search starts anywhere.
    const Index word = usedWords_[i * usedWords_.size() / sample.size()];
    const std::uint64_t bits = waiting.words[word];
    constexpr std::size_t scatter = 37; // Any odd number that is not small.
    const std::uint64_t upper = bits & ~std::uint64_t{0} << (i * scatter % 64);
    sample[i] =
        waiting.wakes[word * 64 + hwy::Num0BitsBelowLS1Bit_Nonzero64(upper != 0 ? upper : bits)];
  }
  auto* const chosen = sample.begin() + wanted * static_cast<Index>(sample.size()) / waiting.count;
  std::nth_element(sample.begin(), chosen, sample.end());
  return *chosen;
}

/// A tile is held back while a neighbour waits with an earlier time, since that is likely to change
/// its halo. `tiles` has room for all that wait.
void TileQueue::takePart(int colour, Range words, std::uint64_t latest,
                         std::vector<QueuedTile>& tiles) {
  QueuedTile* end = tiles.data();
  forWaiting(colour, words, [&](Index tile) { end++->tile = tile; });
  const Word* const wakes = colours_[colour].wakes.data();
  end = keepIf(tiles.data(), end, [=](QueuedTile& listed) {
    listed.wake = Wake(wakes[listed.tile >> 1].load(relaxed));
    return listed.wake.bits() <= latest;
  });
  // The tiles on one axis are checked at a time, since most are out after the first.
  const Word* const others = colours_[1 - colour].wakes.data();
  for (int axis = 0; axis < tiling_.grid.dimensions; ++axis) {
    end = keepIf(tiles.data(), end, [=, stride = tiling_.strides[axis]](QueuedTile own) {
      // Less one, which makes a guard the last.
      return own.wake.bits() - 1 <= std::min(others[(own.tile - stride) >> 1].load(relaxed) - 1,
                                             others[(own.tile + stride) >> 1].load(relaxed) - 1);
    });
  }
  tiles.resize(end - tiles.data());
  for (const QueuedTile& taken : tiles) {
    remove(taken.tile);
  }
}

void TileQueue::takeRound(int colour, double limit, ThreadPool& pool,
                          std::vector<QueuedTile>& tiles) {
  findWords(colour);
  constexpr unsigned lastHeading = (1U << maxDimensions) - 1;
  const std::uint64_t latest = std::min(latestOfRound(colour), Wake(limit, lastHeading).bits());
  constexpr Index fewestInPart = 300; // Fewer are listed before another thread hears of them.
  const auto words = static_cast<Index>(usedWords_.size());
  const Index parts = std::clamp<Index>(colours_[colour].count / fewestInPart, 1,
                                        static_cast<Index>(parts_.size()));
  for (Index part = 0; part < parts; ++part) {
    parts_[part].tiles.resize(colours_[colour].count); // The pool's threads must not throw.
  }
  pool.run(static_cast<int>(parts), [&](int part) {
    takePart(colour, {words * part / parts, words * (part + 1) / parts}, latest,
             parts_[part].tiles);
  });
  tiles.clear();
  for (Index part = 0; part < parts; ++part) {
    tiles.insert(tiles.end(), parts_[part].tiles.begin(), parts_[part].tiles.end());
  }
}

std::vector<Index> TileQueue::takeAll() {
  std::vector<Index> tiles;
  for (const int colour : {0, 1}) {
    findWords(colour);
    forWaiting(colour, {0, static_cast<Index>(usedWords_.size())}, [&](Index tile) {
      tiles.push_back(tile);
      remove(tile);
    });
  }
  return tiles;
}

double TileQueue::earliest() {
  std::uint64_t first = Wake::none;
  for (const int colour : {0, 1}) {
    findWords(colour);
    forWaiting(colour, {0, static_cast<Index>(usedWords_.size())},
               [&](Index tile) { first = std::min(first, wakeOf(tile)); });
  }
  return first == Wake::none ? never<double> : Wake(first).time();
}

} // namespace eikonal::tiles
