#include "Core/Segmentation/Candidates.h"

#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Vectorised.h"
#include "Core/Segmentation/Arrivals.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

constexpr int levels = Constants::levels;

/// Each cell's level, from its rank among the times. Ranks come from a histogram of the times'
/// leading bits, which spares a sort.
EIKONAL_VECTORISED Field levelsOf(const Field& times, double fewestCells, double ratio) {
  constexpr int buckets = 1 << 13;
  std::uint32_t first = ~0U;
  std::uint32_t last = 0;
  for (const float time : times) {
    first = std::min(first, time > 0 ? sortKeyOf(time) : ~0U);
    last = std::max(last, time < never<float> ? sortKeyOf(time) : 0U);
  }
  const float scale = (buckets - 1.0F) / (static_cast<float>(last - std::min(first, last)) + 1);
  std::vector<int> bucketOf(times.size());
  for (std::size_t cell = 0; cell < times.size(); ++cell) {
    const std::uint32_t key =
        std::min(std::max(sortKeyOf(times[cell]), first), std::max(first, last));
    const auto bucket = static_cast<int>(static_cast<float>(static_cast<int>(key - first)) * scale);
    bucketOf[cell] = times[cell] < never<float> ? bucket : buckets;
  }

  Field table(buckets + 1);
  for (const int bucket : bucketOf) {
    if (bucket != buckets) {
      ++table[bucket];
    }
  }
  double earlier = 0;
  for (float& entry : table) {
    const double rank = earlier + entry / 2;
    earlier += entry;
    entry = entry > 0 ? static_cast<float>(std::log(rank / fewestCells) / std::log(ratio) + 0.5)
                      : levels;
    entry = std::clamp<float>(entry, -1, levels);
  }
  return fieldOf(static_cast<Index>(times.size()),
                 [&](Index cell) { return table[bucketOf[cell]]; });
}

/// Sums over a candidate's cells and over its outline.
enum Sum {
  Cells,
  Area,
  Aligned,
  Steep,
  OnBorder,
  OnSide,
  Offset,
  Square = Offset + axes,
  SumCount = Square + axes
};
using Sums = std::array<double, SumCount>;

/// All candidates of a front in one pass: a cell counts from its own level on, and a face between
/// two cells from the lower one's level up to the higher one's.
class Tally {
public:
  Tally(const Survey& survey, const NestedRegions& regions, const Coordinates& corner)
      : survey_(survey), lattice_(regions.lattice), normals_(gradientOf(lattice_, regions.levels)),
        levelOf_(regions.levels.size()), strides_(survey.window.lattice().grid.strides()),
        distances_(lattice_.distancesFrom(survey.prompt.point())) {
    std::transform(regions.levels.begin(), regions.levels.end(), levelOf_.begin(), [](float level) {
      // NOLINTNEXTLINE(bugprone-incorrect-roundings): right from 0 on, and lround is slow.
      return std::clamp(static_cast<int>(level + 0.5F), 0, levels);
    });
    for (int axis = 0; axis < axes; ++axis) {
      ends_[axis] = endsOfScan(survey.window.scan().grid(), lattice_, axis);
    }
    depths_.fill(never<float>);
    const Index first = survey.window.lattice().grid.index(corner);
    lattice_.forEach([&](Index cell, const Coordinates& at) {
      if (levelOf_[cell] < levels) {
        addCell(cell, at, first + at[0] + at[1] * strides_[1] + at[2] * strides_[2]);
      }
    });
    for (int level = 1; level < levels; ++level) {
      for (int sum = 0; sum < SumCount; ++sum) {
        sums_[level][sum] += sums_[level - 1][sum];
      }
    }
  }

  Candidate candidate(int level) const {
    const Sums& sums = sums_[level];
    const Scan& scan = survey_.window.scan();
    const std::optional<Position>& click = survey_.prompt.click;
    if (sums[Area] < negligible || (click && levelOf_[lattice_.cellAt(*click)] > level)) {
      return {};
    }
    const double outline = sums[Area] + sums[OnBorder] + sums[OnSide];
    const double radius = scan.radiusOf(sums[Cells] * scan.voxelsPerCell(lattice_));
    Candidate candidate{radius, scan.rank() * sums[Cells] * survey_.window.cellLength() / outline};
    auto& measures = candidate.measures;
    measures[Alignment] = sums[Aligned] / sums[Area];
    candidate.contrast = sums[Steep] / sums[Area];
    measures[Border] = sums[OnBorder] / outline;
    measures[Depth] = click ? std::min(depths_[level] / radius, 1.0) : 0;
    measures[Smallness] = scan.voxelLength() / radius;
    measures[Misfit] = survey_.prompt.box ? misfitOf(sums, *survey_.prompt.box) : 0;
    return candidate;
  }

private:
  void addCell(Index cell, const Coordinates& at, Index inWindow) {
    const int level = levelOf_[cell];
    Sums& sums = sums_[level];
    ++sums[Cells];
    for (int axis = 0; axis < axes; ++axis) {
      const auto place = static_cast<double>(at[axis]);
      sums[Offset + axis] += place;
      sums[Square + axis] += place * place;
      const Index size = lattice_.grid.size[axis];
      if (size > 1 && (at[axis] == 0 || at[axis] == size - 1)) {
        ++sums[ends_[axis][at[axis] == 0 ? 0 : 1] ? OnBorder : OnSide];
      }
    }
    lattice_.forNeighbours(cell, at, [&](Index next, int axis) {
      if (levelOf_[next] > level) {
        addFace(cell, next, inWindow, inWindow + (next > cell ? 1 : -1) * strides_[axis], axis);
      }
    });
  }

  void addFace(Index cell, Index next, Index inWindow, Index nextInWindow, int across) {
    float normal = negligible * negligible;
    float slope = 0;
    float product = 0;
    for (int axis = 0; axis < axes; ++axis) {
      const Field& gradient = survey_.edges.gradient[axis];
      const float ownNormal = normals_[axis][cell] + normals_[axis][next];
      const float ownSlope = (gradient[inWindow] + gradient[nextInWindow]) / 2;
      normal += ownNormal * ownNormal;
      slope += ownSlope * ownSlope;
      product += ownNormal * ownSlope;
    }
    const Window& window = survey_.window;
    const float flat = std::pow(negligible / window.cellLength(), 2.0F);
    const float steep = survey_.steepSlope * survey_.steepSlope;
    const float slopeAcross = product * product / normal;
    // A face stands for as much of a smooth outline as its projection onto it.
    const float area =
        std::abs(normals_[across][cell] + normals_[across][next]) / std::sqrt(normal);
    const float chance = 1.0F / static_cast<float>(window.scan().rank());
    for (const auto& [sum, value] :
         {std::pair{Area, area},
          std::pair{Aligned, area * (slopeAcross + chance * flat) / (slope + flat)},
          std::pair{Steep, area * slopeAcross / (slopeAcross + steep)}}) {
      sums_[levelOf_[cell]][sum] += value;
      sums_[levelOf_[next]][sum] -= value;
    }
    for (int level = levelOf_[cell]; level < levelOf_[next]; ++level) {
      depths_[level] = std::min(depths_[level], distances_[cell]);
    }
  }

  double misfitOf(const Sums& sums, const Bounds& box) const {
    const int rank = survey_.window.scan().rank();
    double misfit = 0;
    for (int axis = 0; axis < axes; ++axis) {
      const double side = (box.high[axis] - box.low[axis]) / lattice_.step[axis];
      if (lattice_.grid.size[axis] > 1) {
        const double mean = sums[Offset + axis] / sums[Cells];
        const double variance = sums[Square + axis] / sums[Cells] - mean * mean + 1.0 / 12;
        misfit += std::pow(std::log(variance / (side * side / (4 * (rank + 2)))) / 2, 2);
      }
    }
    return misfit;
  }

  const Survey& survey_;
  const Lattice& lattice_;
  std::array<Field, axes> normals_;
  std::vector<int> levelOf_;
  Coordinates strides_; ///< Of the window.
  Field distances_;
  std::array<std::array<bool, 2>, axes> ends_{};
  std::array<Sums, levels + 1> sums_{};
  std::array<float, levels> depths_{};
};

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
  if (fewestCells == 0) {
    return {{}, {levels}, {}};
  }
  const Field all =
      levelsOf(times, fewestCells, std::pow(mostCells / fewestCells, 1.0 / (levels - 1)));
  const Box reached = whole.boxWhere([&](Index cell) { return all[cell] < levels; });
  if (reached.empty()) {
    return {{}, {levels}, {}};
  }
  const Box kept = intersection(reached.grown().grown(), whole.cells());
  NestedRegions regions{whole.part(kept), whole.cropped(all, kept), {}};
  regions.levels = smoothed(regions.lattice, regions.levels,
                            window.constants().shapeSmoothing * window.cellLength());
  const Tally tally(*this, regions, kept.first);
  for (int level = 0; level < levels; ++level) {
    regions.candidates[level] = tally.candidate(level);
  }
  return regions;
}

NestedRegions Survey::regionsOf(Field speed, std::vector<Seed> seeds) const {
  const double lastRank =
      mostCells * std::pow(mostCells / std::max(fewestCells, 1.0), 1.0 / levels);
  return regionsOf(window.march(std::move(speed), std::move(seeds),
                                {StopAt::Volume, 0, std::llround(lastRank) + 1, {}}));
}

} // namespace eikonal::segmentation
