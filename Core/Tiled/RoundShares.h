#pragma once

#include "Core/Grid/Grid.h"

#include <algorithm>
#include <atomic>
#include <vector>

namespace eikonal::tiles {

/// Hands out the tiles of a round. Each thread begins with a stretch of its own, which its cache is
/// likely to hold from the last round.
class RoundShares {
public:
  explicit RoundShares(int threads) : stretches_(threads) {}

  void reset(Index tiles) {
    const auto count = static_cast<Index>(stretches_.size());
    for (Index i = 0; i < count; ++i) {
      stretches_[i].tiles = {tiles * i / count, tiles * (i + 1) / count};
      stretches_[i].taken = 0;
    }
  }

  /// Some tiles of the thread's own stretch, and after that of another's. At last there is none.
  /// Two threads work toward each other, so that the one which helps stays near its own tiles.
  Range take(std::size_t thread) {
    constexpr Index tilesAtOnce = 8; // Neighbours, which read much the same tiles.
    for (std::size_t i = 0; i < stretches_.size(); ++i) {
      const std::size_t owner = (thread + i) % stretches_.size();
      const auto [first, last] = stretches_[owner].tiles;
      if (const Index done = stretches_[owner].taken.fetch_add(tilesAtOnce); done < last - first) {
        const Index count = std::min(tilesAtOnce, last - first - done);
        return owner % 2 == 0 ? Range{first + done, first + done + count}
                              : Range{last - done - count, last - done};
      }
    }
    return {};
  }

private:
  struct alignas(64) Stretch {
    Range tiles;
    std::atomic<Index> taken = 0;
  };

  std::vector<Stretch> stretches_;
};

} // namespace eikonal::tiles
