#pragma once

#include "Core/Segmentation/Segmentation.h"
#include "Filters/Support/Series.h"

namespace eikonal::filters {

/// What the user marked for a segmentation, as the filter's properties of these names hold it.
struct WorldMarks {
  const GivenSeeds& seeds;
  std::vector<double> seedRadii;
  std::vector<double> backgroundPoints;
  std::vector<double> backgroundRadii;
  std::vector<int> backgroundSteps;
  std::vector<double> boxPoints;
  std::vector<int> boxLabels;
};

/// Puts the marks that can be used into a problem that has its grid, and warns of the others.
/// `hasValue` takes a voxel of that grid. Throws Error for a list that makes no sense, and if
/// neither a seed nor a box is left.
void addMarks(SegmentationProblem& problem, const WorldMarks& marks, const Geometry& geometry,
              const IsOpen& hasValue, const Messages& messages);

} // namespace eikonal::filters
