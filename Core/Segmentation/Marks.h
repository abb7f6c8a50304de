#pragma once

#include "Core/Segmentation/Lattice.h"
#include "Core/Segmentation/Segmentation.h"

#include <optional>

namespace eikonal::segmentation {

/// A seed or a background point. Lengths and times count in the scan's unit of length.
struct Mark {
  Coordinates voxel{};
  Position point{};
  double radius = 0; ///< Around the point.
  double startTime = 0;
  Index step = 0;
};

using Marks = std::vector<Mark>;

/// What the user gave for one object.
struct ObjectMarks {
  Label label = 1;
  Marks seeds;
  std::optional<Bounds> box;
};

/// Checks what the user gave, and sorts it by rising label. A seed gives way to a background point
/// in its voxel.
struct AllMarks {
  Marks background;
  std::vector<ObjectMarks> objects;

  /// `read` reaches every step.
  AllMarks(const SegmentationProblem& problem, const VoxelReader& read);
};

/// What the scan has of the box. Along an axis where that is thinner than a voxel, it is the
/// nearest layer of voxels.
Bounds boundsOf(const BoundingBox& box, const Grid& grid);

Marks marksInStep(const Marks& marks, Index step);

/// The middle one of each group of marks whose voxels touch, in the order of marking.
Marks middlesOfStrokes(const Marks& marks);

} // namespace eikonal::segmentation
