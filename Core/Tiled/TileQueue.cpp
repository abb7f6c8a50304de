#include "Core/Tiled/TileQueue.h"

#include <hwy/base.h>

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

} // namespace

TileQueue::TileQueue(Index tiles) : wakes_(tiles), waiting_{BitSet(tiles), BitSet(tiles)} {
  for (std::atomic<std::uint64_t>& wake : wakes_) {
    wake.store(Wake::none, relaxed);
  }
}

void TileQueue::list(int colour, std::vector<QueuedTile>& tiles) {
  tiles.clear();
  BitSet& waiting = waiting_[colour];
  for (Index group = 0; group < static_cast<Index>(waiting.summary.size()); ++group) {
    std::uint64_t summary = waiting.summary[group].load(relaxed);
    if (summary == 0) {
      continue;
    }
    forBits(summary, group * 64, [&](Index word) {
      const std::uint64_t bits = waiting.words[word].load(relaxed);
      summary &= bits == 0 ? ~BitSet::bit(word) : summary;
      forBits(bits, word * 64, [&](Index tile) {
        tiles.push_back({tile, Wake(wakes_[tile].load(relaxed))});
      });
    });
    waiting.summary[group].store(summary, relaxed);
  }
}

} // namespace eikonal::tiles
