#include "Core/Segmentation/Arrivals.h"

#include <cmath>
#include <cstring>
#include <numeric>

namespace eikonal::segmentation {
namespace {

/// An integer that sorts as the float does.
std::uint32_t keyOf(float time) {
  std::uint32_t bits = 0;
  std::memcpy(&bits, &time, sizeof bits);
  return std::signbit(time) ? ~bits : bits | 1U << 31;
}

} // namespace

// A radix sort, since std::stable_sort could not be aborted.
void sortByTime(Arrivals& arrivals, Monitor& monitor) {
  constexpr int digitBits = 11;
  constexpr std::uint32_t digits = 1U << digitBits;
  Arrivals sorted(arrivals.size());
  for (int shift = 0; shift < 32; shift += digitBits) {
    const auto digitOf = [&](const Arrival& arrival) {
      return (keyOf(arrival.time) >> shift) % digits;
    };
    std::vector<std::size_t> places(digits + 1);
    forArrivals(arrivals, monitor, [&](auto& arrival, Index) { ++places[digitOf(arrival) + 1]; });
    std::partial_sum(places.begin(), places.end(), places.begin());
    forArrivals(arrivals, monitor,
                [&](auto& arrival, Index) { sorted[places[digitOf(arrival)]++] = arrival; });
    arrivals.swap(sorted);
  }
}

void keepFirstComers(Arrivals& arrivals, double unit, View<float> times, Monitor& monitor,
                     const std::function<bool(const Arrival&)>& takes) {
  sortByTime(arrivals, monitor);
  std::size_t kept = 0;
  forArrivals(arrivals, monitor, [&](Arrival arrival, Index) {
    if (std::isinf(times[arrival.voxel]) && (!takes || takes(arrival))) {
      arrival.time = static_cast<float>(arrival.time * unit);
      times[arrival.voxel] = arrival.time;
      arrivals[kept++] = arrival;
    }
  });
  arrivals.resize(kept);
}

} // namespace eikonal::segmentation
