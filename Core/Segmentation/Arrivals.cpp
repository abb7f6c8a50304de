#include "Core/Segmentation/Arrivals.h"

#include <numeric>

namespace eikonal::segmentation {
namespace {

// A radix sort, since std::stable_sort could not be aborted.
void sortByTime(Arrivals& arrivals, Monitor& monitor) {
  constexpr int digitBits = 11;
  constexpr std::uint32_t digits = 1U << digitBits;
  Arrivals sorted(arrivals.size());
  for (int shift = 0; shift < 32; shift += digitBits) {
    const auto digitOf = [&](const Arrival& arrival) {
      return (sortKeyOf(arrival.time) >> shift) % digits;
    };
    std::vector<std::size_t> places(digits + 1);
    forArrivals(arrivals, monitor, [&](auto& arrival, Index) { ++places[digitOf(arrival) + 1]; });
    std::partial_sum(places.begin(), places.end(), places.begin());
    forArrivals(arrivals, monitor,
                [&](auto& arrival, Index) { sorted[places[digitOf(arrival)]++] = arrival; });
    arrivals.swap(sorted);
  }
}

} // namespace

void keepFirstComers(Arrivals& arrivals, std::vector<bool>& isTaken, Monitor& monitor) {
  sortByTime(arrivals, monitor);
  std::size_t kept = 0;
  forArrivals(arrivals, monitor, [&](Arrival arrival, Index) {
    if (!isTaken[arrival.voxel]) {
      isTaken[arrival.voxel] = true;
      arrivals[kept++] = arrival;
    }
  });
  arrivals.resize(kept);
}

} // namespace eikonal::segmentation
