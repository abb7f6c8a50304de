#pragma once

#include "Core/Filters/Seeds/Series.h"
#include "Core/Segmentation/Segmentation.h"

namespace eikonal::filters {

/// The segmentation's properties of these names.
struct MarkSettings {
  std::vector<double> seedRadii;
  std::vector<double> backgroundPoints;
  std::vector<double> backgroundRadii;
  std::vector<int> backgroundSteps;
  std::vector<double> boxPoints;
  std::vector<int> boxLabels;
};

/// All that the user marked.
struct WorldMarks : MarkSettings {
  const GivenSeeds& seeds;
};

/// Puts the marks that can be used into a problem that has its grid, and warns of the others.
/// `hasValue` takes a voxel of that grid. Throws Error for a list that makes no sense, and if
/// neither a seed nor a box is left.
void addMarks(SegmentationProblem& problem, const WorldMarks& marks, const Geometry& geometry,
              const IsOpen& hasValue, const Messages& messages);

} // namespace eikonal::filters
