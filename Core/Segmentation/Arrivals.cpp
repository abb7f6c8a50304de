#include "Core/Segmentation/Arrivals.h"

#include <numeric>

namespace eikonal::segmentation {
namespace {

/// A radix sort, since std::stable_sort is slower, and could not be aborted.
void sortByTime(Arrivals& arrivals, Monitor& monitor) {
  constexpr int digitBits = 11;
  constexpr std::uint32_t digits = 1U << digitBits;
  constexpr Index partLength = Index{1} << 16;
  const auto count = static_cast<Index>(arrivals.size());
  std::uint32_t least = ~0U;
  std::uint32_t most = 0;
  forArrivals(arrivals, monitor, [&](const Arrival& arrival, Index) {
    least = std::min(least, sortKeyOf(arrival.time));
    most = std::max(most, sortKeyOf(arrival.time));
  });
  Arrivals sorted(count);
  for (int shift = 0; shift < 32 && least < most && (most - least) >> shift > 0;
       shift += digitBits) {
    const auto digitOf = [&](Index n) {
      return ((sortKeyOf(arrivals[n].time) - least) >> shift) % digits;
    };
    std::vector<std::array<Index, digits>> places(count / partLength + 1);
    forParts(count, partLength, monitor, [&](Index number, Range part) {
      for (Index n = part.first; n < part.last; ++n) {
        ++places[number][digitOf(n)];
      }
    });
    Index earlier = 0;
    for (std::uint32_t digit = 0; digit < digits; ++digit) {
      for (auto& own : places) {
        earlier += std::exchange(own[digit], earlier);
      }
    }
    forParts(count, partLength, monitor, [&](Index number, Range part) {
      for (Index n = part.first; n < part.last; ++n) {
        sorted[places[number][digitOf(n)]++] = arrivals[n];
      }
    });
    arrivals.swap(sorted);
  }
}

Selection selectInSlab(const Scan& scan, const Box& slab, int front, const Field& times) {
  Selection selection;
  Field values(slab.size(0));
  const float* row = times.data();
  slab.forEachRow([&](const Coordinates& at) {
    const auto hasTime = [row](Index x) { return !std::isnan(row[x]); };
    const Index first = scan.grid().index(at);
    for (Index x = 0, left = countWhere({0, slab.size(0)}, hasTime); left > 0; ++x) {
      if (hasTime(x)) {
        const Index start = x;
        for (; x < slab.size(0) && hasTime(x); ++x) {
        }
        left -= x - start;
        scan.read({first + start, first + x}, &values[start]);
        for (Index n = start; n < x; ++n) {
          if (std::isfinite(values[n])) {
            selection.arrivals.push_back({first + n, row[n], front});
          } else {
            selection.hadWalls = true;
          }
        }
      }
    }
    row += slab.size(0);
  });
  return selection;
}

} // namespace

Selection selectVoxels(const Scan& scan, const Box& box, int front,
                       const std::function<Field(const Lattice& voxels)>& timesOn) {
  if (box.empty()) {
    return {};
  }
  // A slab stays in the cache, where the whole box would need fresh memory.
  const Index area = box.size(0) * box.size(1);
  const Index slices = 1 + (Index{1} << 18) / area;
  std::vector<Selection> slabs(box.size(2) / slices + 1);
  forParts(box.voxelCount(), slices * area, scan.monitor(), [&](Index number, Range part) {
    Box slab = box;
    slab.first[2] = box.first[2] + part.first / area;
    slab.last[2] = box.first[2] + part.last / area;
    slabs[number] = selectInSlab(scan, slab, front, timesOn(Lattice::of(scan.grid(), slab)));
  });
  Selection all;
  all.arrivals.reserve(std::accumulate(
      slabs.begin(), slabs.end(), std::size_t{0},
      [](std::size_t sum, const Selection& slab) { return sum + slab.arrivals.size(); }));
  for (Selection& slab : slabs) {
    scan.monitor().poll();
    all.arrivals.insert(all.arrivals.end(), slab.arrivals.begin(), slab.arrivals.end());
    all.hadWalls = all.hadWalls || slab.hadWalls;
    slab = {};
  }
  return all;
}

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
