#pragma once

#include "Core/Problem.h"
#include "Core/Segmentation/Scan.h"

namespace eikonal::segmentation {

using Voxels = std::vector<Coordinates>;

/// What the user marked for one object.
struct Marks {
  Label label = 1;
  Voxels seeds;
  std::vector<double> startTimes; ///< One for each seed, in the scan's unit of length.
};

/// Clicks that stand for the marked voxels, in the order of marking. A lone voxel is a click. A
/// painted stroke gives its middle and then a few more, each as far as can be from those before.
std::vector<Voxels> strokesOf(const Scan& scan, const Voxels& marked);

/// The clicks of all strokes in one list.
Voxels clicksOf(const Scan& scan, const Voxels& marked);

/// The smallest box that holds the voxels.
Box boxOf(const Voxels& voxels);

} // namespace eikonal::segmentation
