#pragma once

#include "Core/Runtime/Monitor.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace eikonal {

/// A stable sort that can be aborted, for millions of items.
template <typename Item, typename IsBefore = std::less<>>
void sortItems(std::vector<Item>& items, Monitor& monitor, IsBefore isBefore = {}) {
  std::uint16_t comparisons = 0;
  std::stable_sort(items.begin(), items.end(), [&](const Item& a, const Item& b) {
    if (++comparisons == 0) {
      monitor.poll();
    }
    return isBefore(a, b);
  });
}

} // namespace eikonal
