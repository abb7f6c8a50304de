#include "Core/Segmentation/Measures.h"

#include "Core/Grid/Upwind.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

constexpr int levelCount = Constants::levels;

/// Sums over a candidate's outline and over its cells.
enum Sum {
  Area,
  Aligned,
  Steep,
  Cells,
  OnBorder,
  OnSide,
  Offset,
  Square = Offset + axes,
  SumCount = Square + axes
};
using Sums = std::array<double, SumCount>;
using Vectors = std::array<Field, axes>;

/// Area, Aligned and Steep, for each cell.
using Outlines = std::array<Field, Cells>;

/// For the face between each cell and the one that is `stride` after it. `rises` is 1 where the
/// level rises there, -1 where it falls, and else 0.
EIKONAL_VECTORISED void measureFaces(const Survey& survey, const Vectors& normals,
                                     const Vectors& gradient, const Field& rises, int across,
                                     Index stride, Outlines& faces) {
  const float flat = std::pow(negligible / survey.window.cellLength(), 2.0F);
  const float steep = survey.steepSlope * survey.steepSlope;
  const float chance = 1.0F / static_cast<float>(survey.window.scan().rank());
  const auto count = static_cast<Index>(rises.size()) - stride;
#pragma omp simd
  for (Index cell = 0; cell < count; ++cell) {
    float normal = negligible * negligible;
    float slope = 0;
    float product = 0;
    for (int axis = 0; axis < axes; ++axis) {
      const float ownNormal = normals[axis][cell] + normals[axis][cell + stride];
      const float ownSlope = (gradient[axis][cell] + gradient[axis][cell + stride]) / 2;
      normal += ownNormal * ownNormal;
      slope += ownSlope * ownSlope;
      product += ownNormal * ownSlope;
    }
    const float perNormal = 1 / std::sqrt(normal);
    const float slopeAcross = (product * perNormal) * (product * perNormal);
    // A face stands for as much of a smooth outline as its projection onto it.
    const float area =
        rises[cell] * std::abs(normals[across][cell] + normals[across][cell + stride]) * perNormal;
    faces[Area][cell] = area;
    faces[Aligned][cell] = area * (slopeAcross + chance * flat) / (slope + flat);
    faces[Steep][cell] = area * slopeAcross / (slopeAcross + steep);
  }
}

EIKONAL_VECTORISED void addFaces(const Field& faces, Index stride, Field& sums) {
  const auto count = static_cast<Index>(sums.size()) - stride;
  for (Index cell = 0; cell < count; ++cell) {
    sums[cell] += faces[cell];
  }
  for (Index cell = 0; cell < count; ++cell) {
    sums[cell + stride] -= faces[cell];
  }
}

/// What each cell changes in the outline when it joins the region. A face is on the outline from
/// the lower level of its two cells up to the higher one.
Outlines changesOf(const Survey& survey, const Field& levels, const Field& rounded,
                   const Box& box) {
  const Lattice& whole = survey.window.lattice();
  const Lattice lattice = whole.part(box);
  const Vectors normals = gradientOf(lattice, levels);
  Vectors gradient;
  Outlines faces;
  Outlines changes;
  for (int n = 0; n < axes; ++n) {
    gradient[n] = whole.cropped(survey.edges.gradient[n], box);
    faces[n].resize(levels.size());
    changes[n].resize(levels.size());
  }
  for (int axis = 0; axis < axes; ++axis) {
    const Index stride = lattice.grid.strides()[axis];
    Field rises = fieldOf(lattice.size() - stride, [&](Index cell) {
      return std::min(std::max(rounded[cell + stride] - rounded[cell], -1.0F), 1.0F);
    });
    rises.resize(levels.size());
    lattice.side(axis, 1).forEachVoxel(
        [&](const Coordinates& at) { rises[lattice.grid.index(at)] = 0; });
    measureFaces(survey, normals, gradient, rises, axis, stride, faces);
    for (const Sum sum : {Area, Aligned, Steep}) {
      addFaces(faces[sum], stride, changes[sum]);
    }
  }
  return changes;
}

/// Running sums over the levels.
class Tally {
public:
  Tally(const Survey& survey, const Field& levels, const Box& box)
      : survey_(survey), lattice_(survey.window.lattice().part(box)),
        rounded_(fieldOf(lattice_.size(), [&](Index cell) {
          // NOLINTNEXTLINE(bugprone-incorrect-roundings): right from 0 on, and lround is slow.
          return std::min(std::max(static_cast<int>(levels[cell] + 0.5F), 0), levelCount);
        })) {
    addCells(changesOf(survey, levels, rounded_, box));
    addSides();
    if (survey.prompt.box) {
      addMoments();
    }
    for (int level = 1; level < levelCount; ++level) {
      for (int sum = 0; sum < SumCount; ++sum) {
        sums_[level][sum] += sums_[level - 1][sum];
      }
    }
  }

  Candidate candidate(int level) const {
    const Sums& sums = sums_[level];
    const Scan& scan = survey_.window.scan();
    const std::optional<Position>& click = survey_.prompt.click;
    // Less than half a face is rounding.
    if (sums[Area] < 0.5 || (click && levelOf(lattice_.cellAt(*click)) > level)) {
      return {};
    }
    const double cell = survey_.window.cellLength();
    const double outline = sums[Area] + sums[OnBorder] + sums[OnSide];
    const double radius = scan.radiusOf(sums[Cells] * scan.voxelsPerCell(lattice_));
    const double depth = *std::min_element(nearest_.begin() + level + 1, nearest_.end()) - cell;
    Candidate candidate{radius, scan.rank() * sums[Cells] * cell / outline};
    auto& measures = candidate.measures;
    measures[Alignment] = sums[Aligned] / sums[Area];
    candidate.contrast = sums[Steep] / sums[Area];
    measures[Border] = sums[OnBorder] / outline;
    measures[Depth] = click ? std::clamp(depth / radius, 0.0, 1.0) : 0;
    measures[Smallness] = scan.voxelLength() / radius;
    measures[Misfit] = survey_.prompt.box ? misfitOf(sums, *survey_.prompt.box) : 0;
    return candidate;
  }

private:
  int levelOf(Index cell) const { return static_cast<int>(rounded_[cell]); }

  void addCells(const Outlines& changes) {
    const Field distances = lattice_.distancesFrom(survey_.prompt.point());
    nearest_.fill(never<float>);
    for (Index cell = 0; cell < lattice_.size(); ++cell) {
      const int level = levelOf(cell);
      if (distances[cell] < nearest_[level]) {
        nearest_[level] = distances[cell];
      }
      if (level < levelCount) {
        ++sums_[level][Cells];
        for (const Sum sum : {Area, Aligned, Steep}) {
          sums_[level][sum] += changes[sum][cell];
        }
      }
    }
  }

  void addSides() {
    for (int axis = 0; axis < axes; ++axis) {
      for (int end = 0; end < 2 && lattice_.grid.size[axis] > 1; ++end) {
        const Sum sum =
            endsScan(survey_.window.scan().grid(), lattice_, axis, end) ? OnBorder : OnSide;
        lattice_.side(axis, end).forEachVoxel(
            [&](const Coordinates& at) { ++sums_[levelOf(lattice_.grid.index(at))][sum]; });
      }
    }
  }

  void addMoments() {
    lattice_.forEach([&](Index cell, const Coordinates& at) {
      for (int axis = 0; axis < axes; ++axis) {
        const auto place = static_cast<double>(at[axis]);
        sums_[levelOf(cell)][Offset + axis] += place;
        sums_[levelOf(cell)][Square + axis] += place * place;
      }
    });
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
  Lattice lattice_;
  Field rounded_; ///< The first candidate that holds each cell.
  std::array<Sums, levelCount + 1> sums_{};
  std::array<float, levelCount + 1> nearest_{}; ///< From the prompt to each level's own cells.
};

} // namespace

std::array<Candidate, Constants::levels> measure(const Survey& survey, const Field& levels,
                                                 const Box& box) {
  const Tally tally(survey, levels, box);
  std::array<Candidate, levelCount> candidates;
  for (int level = 0; level < levelCount; ++level) {
    candidates[level] = tally.candidate(level);
  }
  return candidates;
}

} // namespace eikonal::segmentation
