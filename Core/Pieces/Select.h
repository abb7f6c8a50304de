#pragma once

#include "Core/Pieces/ProcessGroup.h"
#include "Core/Runtime/Monitor.h"

#include <algorithm>

namespace eikonal {

/// The `place`-th smallest, counting from 1, of the values of all ranks. There must be so many.
/// This is quickselect: the ranks agree on a pivot, and each drops its values on the wrong side.
template <typename T>
T selectAcross(ProcessGroup& group, std::vector<T> values, Index place, Monitor& monitor) {
  struct Offer {
    T pivot;
    Index weight;
  };
  for (auto first = values.begin(), last = values.end();;) {
    const Index count = last - first;
    Offer mine{T{}, count};
    if (count > 0) {
      std::array<T, 31> sample{};
      for (std::size_t i = 0; i < sample.size(); ++i) {
        sample[i] = first[count * i / sample.size()];
      }
      std::sort(sample.begin(), sample.end());
      mine.pivot = sample[sample.size() / 2];
    }
    std::vector<Offer> offers = group.share(mine);
    std::sort(offers.begin(), offers.end(), [](auto& a, auto& b) { return a.pivot < b.pivot; });
    Index half = 1;
    for (const Offer& offer : offers) {
      half += offer.weight;
    }
    half /= 2;
    const T pivot = std::find_if(offers.begin(), offers.end(), [&](const Offer& offer) {
                      return (half -= offer.weight) <= 0;
                    })->pivot;

    monitor.poll();
    const auto level = std::partition(first, last, [&](T value) { return value < pivot; });
    if (const Index below = group.sum(level - first); place <= below) {
      last = level;
    } else {
      first = std::partition(level, last, [&](T value) { return value == pivot; });
      place -= below + group.sum(first - level);
      if (place <= 0) {
        return pivot;
      }
    }
  }
}

} // namespace eikonal
