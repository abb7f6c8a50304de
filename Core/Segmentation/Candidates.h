#pragma once

#include "Core/Segmentation/Edges.h"

#include <optional>

namespace eikonal::segmentation {

/// What the user gave to find an object from: a click, a box, or both.
struct Prompt {
  std::optional<Position> click;
  std::optional<Bounds> box;

  Position point() const { return click ? *click : box->centre(); }
};

/// What a candidate is scored by.
enum Measure {
  Alignment, ///< The mean squared cosine between the scan's gradient and the outline's normal.
  Border,    ///< The share of the outline that lies on the scan's border.
  Depth,     ///< From the click to the outline, in radii.
  Smallness, ///< A voxel's length, in radii. An outline of few voxels can look good by chance.
  Enclosure, ///< The best alignment times contrast, less smallness, of those that it encloses.
  Misfit,    ///< How far its spread along each axis is from that of the box's ellipsoid.
  MeasureCount
};

struct Candidate {
  double radius = 0; ///< That of a ball of the same volume, and 0 if it has no outline.
  double thickness = 0;
  double contrast = 0; ///< From 0 to 1: how far the slope across it exceeds those in the tissue.
  std::array<double, MeasureCount> measures{};
};

/// The regions that a front fills one after the other.
struct NestedRegions {
  Lattice lattice;
  Field levels; ///< Candidate n is where this is below n + 1/2.
  std::array<Candidate, Constants::levels> candidates;

  /// Each cell's sum of the weights of the candidates that hold it.
  Field sumOf(const std::array<double, Constants::levels>& weights) const;
};

/// Cuts fronts in one window into candidates, and measures them.
struct Survey {
  const Window& window;
  const Edges& edges;
  const Prompt& prompt;
  float steepSlope;
  double fewestCells;
  double mostCells;

  /// The candidates' sizes rise in even ratios from the fewest cells to the most.
  NestedRegions regionsOf(const Field& times) const;

  /// How far a front must run for that.
  Goal goal() const;
};

} // namespace eikonal::segmentation
