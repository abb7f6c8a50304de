#include "Core/Segmentation/Candidates.h"

#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Vectorised.h"
#include "Core/Segmentation/Arrivals.h"
#include "Core/Segmentation/Measures.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

constexpr int levels = Constants::levels;

/// A time's leading bits, which change 512 times for each doubling.
int bucketOf(float time) {
  return static_cast<int>(sortKeyOf(time) >> 14);
}

/// Each cell's level, from its rank among the times. Ranks come from a histogram, which spares a
/// sort. Times from the last rank on need not be final.
EIKONAL_VECTORISED Field levelsOf(const Field& times, double fewestCells, double ratio,
                                  Index lastRank) {
  // The first bucket is for the time 0, and the last for infinity.
  int first = bucketOf(never<float>);
  int last = 0;
  for (const float time : times) {
    first = std::min(first, bucketOf(time > 0 ? time : never<float>) - 1);
    last = std::max(last, bucketOf(time < never<float> ? time : 0) + 1);
  }
  first = std::min(first, last - 1);
  const auto placeOf = [=](float time) {
    return std::min(std::max(bucketOf(time), first), last) - first;
  };

  std::vector<int> counts(last - first + 1);
  const Range cells{0, static_cast<Index>(times.size())};
  forWhere(
      cells, [&](Index cell) { return times[cell] < never<float>; },
      [&](Index cell) { ++counts[placeOf(times[cell])]; });
  Field table(counts.size());
  const double perLevel = std::log(ratio);
  Index earlier = 0;
  int place = 0;
  for (; place < last - first && earlier + counts[place] < lastRank; ++place) {
    if (counts[place] > 0) {
      const double rank = static_cast<double>(earlier) + counts[place] / 2.0;
      table[place] = static_cast<float>(
          std::clamp<double>(std::log(rank / fewestCells) / perLevel + 0.5, -1, levels));
      earlier += counts[place];
    }
  }
  Field found(times.size(), levels);
  forWhere(
      cells, [&](Index cell) { return placeOf(times[cell]) < place; },
      [&](Index cell) { found[cell] = table[placeOf(times[cell])]; });
  return found;
}

} // namespace

Field NestedRegions::sumOf(const std::array<double, Constants::levels>& weights) const {
  // Entry n + 1 is for level n.
  std::array<float, Constants::levels + 3> table{};
  for (int level = Constants::levels - 1; level >= -1; --level) {
    table[level + 1] = table[level + 2] + (level < 0 ? 0 : static_cast<float>(weights[level]));
  }
  return fieldOf(lattice.size(), [&](Index cell) {
    const float place = std::max(levels[cell] + 1, 0.0F);
    const int entry = static_cast<int>(place);
    return table[entry] + (place - static_cast<float>(entry)) * (table[entry + 1] - table[entry]);
  });
}

NestedRegions Survey::regionsOf(const Field& times) const {
  const Lattice& whole = window.lattice();
  const auto withMargin = [&](const Box& box) {
    return intersection(box.grown().grown(), whole.cells());
  };
  const Box reached =
      withMargin(whole.boxWhere([&](Index cell) { return times[cell] < never<float>; }));
  if (fewestCells == 0 || reached.empty()) {
    return {{}, {levels}, {}};
  }
  const Field all = levelsOf(whole.cropped(times, reached), fewestCells,
                             std::pow(mostCells / fewestCells, 1.0 / (levels - 1)), goal().voxels);
  Box kept = whole.part(reached).boxWhere([&](Index cell) { return all[cell] < levels; });
  if (kept.empty()) {
    return {{}, {levels}, {}};
  }
  for (int axis = 0; axis < axes; ++axis) {
    kept.first[axis] += reached.first[axis];
    kept.last[axis] += reached.first[axis];
  }
  kept = withMargin(kept);
  NestedRegions regions{whole.part(kept), Field(kept.voxelCount()), {}};
  copyPart(kept, all.data(), reached, regions.levels.data(), kept, sizeof(float));
  regions.levels = smoothed(regions.lattice, regions.levels,
                            window.constants().shapeSmoothing * window.cellLength());
  regions.candidates = measure(*this, regions.levels, kept);
  return regions;
}

Goal Survey::goal() const {
  const double lastRank =
      mostCells * std::pow(mostCells / std::max(fewestCells, 1.0), 1.0 / levels);
  return {StopAt::Volume, 0, std::llround(lastRank) + 1, {}};
}

} // namespace eikonal::segmentation
