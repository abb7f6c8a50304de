#include "Core/Tiled/TileQueue.h"

#include "Core/Grid/Upwind.h"

#include <hwy/base.h>

#include <algorithm>

namespace eikonal::tiles {
namespace {

constexpr auto relaxed = std::memory_order_relaxed;

/// Calls `visit(first + n)` for each bit n that is set.
template <typename Visit>
void forBits(std::uint64_t bits, Index first, Visit visit) {
  for (; bits != 0; bits &= bits - 1) {
    visit(first + static_cast<Index>(hwy::Num0BitsBelowLS1Bit_Nonzero64(bits)));
  }
}

/// The wake up to which a round takes tiles. It goes by rank and not by a span of time, so it suits
/// any speeds. Half of the waiting tiles need hardly more visits than a strict order would.
std::uint64_t latestOfRound(const std::vector<QueuedTile>& waiting) {
  constexpr std::size_t fewest = 64;      // Enough to keep vectors and threads busy.
  constexpr std::size_t most = 1U << 14U; // Few enough to answer an abort in time.
  const std::size_t wanted = std::clamp(waiting.size() / 2, fewest, most);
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

TileQueue::TileQueue(Index tiles) : wakes_(tiles), waiting_{BitSet(tiles), BitSet(tiles)} {
  for (std::atomic<std::uint64_t>& wake : wakes_) {
    wake.store(Wake::none, relaxed);
  }
}

template <typename Visit>
void TileQueue::forWaiting(int colour, Visit visit) {
  BitSet& waiting = waiting_[colour];
  for (Index group = 0; group < static_cast<Index>(waiting.summary.size()); ++group) {
    const std::uint64_t summary = waiting.summary[group].load(relaxed);
    if (summary == 0) {
      continue;
    }
    std::uint64_t usedWords = 0;
    forBits(summary, group * 64, [&](Index word) {
      std::uint64_t usedBits = 0;
      forBits(waiting.words[word].load(relaxed), word * 64, [&](Index tile) {
        const Wake wake(wakes_[tile].load(relaxed));
        usedBits |= wake.bits() != Wake::none ? BitSet::bit(tile) : 0;
        visit(tile, wake);
      });
      waiting.words[word].store(usedBits, relaxed);
      usedWords |= usedBits != 0 ? BitSet::bit(word) : 0;
    });
    waiting.summary[group].store(usedWords, relaxed);
  }
}

void TileQueue::list(int colour, std::vector<QueuedTile>& tiles) {
  std::size_t count = 0;
  forWaiting(colour, [&](Index tile, Wake wake) {
    if (count == tiles.size()) {
      tiles.resize(count + 256);
    }
    tiles[count] = {tile, wake};
    count += wake.bits() != Wake::none ? 1 : 0;
  });
  tiles.resize(count);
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
    forWaiting(colour, [&](Index /*tile*/, Wake wake) { first = std::min(first, wake.bits()); });
  }
  return first == Wake::none ? never<double> : Wake(first).time();
}

} // namespace eikonal::tiles
