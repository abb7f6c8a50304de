#include "Core/Tiled/TileQueue.h"

#include "Core/Grid/Upwind.h"

#include <hwy/base.h>

#include <algorithm>

namespace eikonal::tiles {
namespace {

/// Calls `visit(first + n)` for each bit n that is set.
template <typename Visit>
void forBits(std::uint64_t bits, Index first, Visit visit) {
  for (; bits != 0; bits &= bits - 1) {
    visit(first + static_cast<Index>(hwy::Num0BitsBelowLS1Bit_Nonzero64(bits)));
  }
}

/// How many of the waiting tiles a round takes. It goes by rank and not by a span of time, so it
/// suits any speeds.
std::size_t sizeOfRound(std::size_t waiting) {
  // The earliest 30% need hardly more visits than a strict order. Of a small front more are taken,
  // to keep vectors and threads busy, but never all: it would run ahead of its corrections.
  const std::size_t fewest = std::clamp<std::size_t>(waiting * 3 / 4, 32, 128);
  constexpr std::size_t most = 1U << 14U; // Few enough to answer an abort in time.
  return std::clamp(waiting * 3 / 10, fewest, most);
}

/// The wake up to which a round takes tiles, judged from a sample.
std::uint64_t latestOfRound(const std::vector<QueuedTile>& waiting) {
  const std::size_t wanted = sizeOfRound(waiting.size());
  if (wanted >= waiting.size()) {
    return Wake::none;
  }
  std::array<std::uint64_t, 64> sample{};
  for (std::size_t i = 0; i < sample.size(); ++i) {
    sample[i] = waiting[i * waiting.size() / sample.size()].wake.bits();
  }
  auto* const chosen = sample.begin() + wanted * sample.size() / waiting.size();
  std::nth_element(sample.begin(), chosen, sample.end());
  return *chosen;
}

} // namespace

TileQueue::TileQueue(Index tiles)
    : wakes_(tiles, Wake::none), waiting_{BitSet(tiles), BitSet(tiles)} {}

template <typename Visit>
void TileQueue::forWaiting(int colour, Visit visit) {
  BitSet& waiting = waiting_[colour];
  for (Index group = 0; group < static_cast<Index>(waiting.summary.size()); ++group) {
    forBits(waiting.summary[group], group * 64, [&](Index word) {
      forBits(waiting.words[word], word * 64, visit);
      waiting.summary[group] &= waiting.words[word] == 0 ? ~bit(word) : ~std::uint64_t{0};
    });
  }
}

void TileQueue::list(int colour, std::vector<QueuedTile>& tiles) {
  tiles.clear();
  forWaiting(colour, [&](Index tile) { tiles.emplace_back().tile = tile; });
  // In a loop of their own, these loads miss the cache side by side.
  for (QueuedTile& queued : tiles) {
    queued.wake = Wake(wakes_[queued.tile]);
  }
}

Index TileQueue::listEarliest(int colour, double limit, std::vector<QueuedTile>& tiles) {
  list(colour, tiles);
  const auto waiting = static_cast<Index>(tiles.size());
  constexpr unsigned lastHeading = (1U << maxDimensions) - 1;
  const std::uint64_t latest = std::min(latestOfRound(tiles), Wake(limit, lastHeading).bits());
  // As std::remove_if, without the branch that half of the tiles would take.
  std::size_t kept = 0;
  for (const QueuedTile queued : tiles) {
    tiles[kept] = queued;
    kept += queued.wake.bits() <= latest ? 1 : 0;
  }
  tiles.resize(kept);
  return waiting;
}

double TileQueue::earliest() {
  std::uint64_t first = Wake::none;
  for (const int colour : {0, 1}) {
    forWaiting(colour, [&](Index tile) { first = std::min(first, wakes_[tile]); });
  }
  return first == Wake::none ? never<double> : Wake(first).time();
}

} // namespace eikonal::tiles
