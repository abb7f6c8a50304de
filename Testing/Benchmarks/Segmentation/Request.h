#pragma once

#include "Core/Segmentation/Segmentation.h"

#include <cstdio>

/// A scan and its clicks, as segmentation_core.py lays them out.
struct Request {
  eikonal::Coordinates size;
  std::array<double, eikonal::maxDimensions> spacing;
  const float* image;
  const eikonal::Position* clicks;
  const bool* isSeed;
  eikonal::Index clickCount;
  const eikonal::Position* box; ///< Two corners, or null.
  const double* weights;        ///< Those of the score and then of the boundary, or null.

  eikonal::SegmentationProblem problem() const {
    const eikonal::Grid grid{size[3] > 1 ? 4 : 3, size, spacing};
    eikonal::SegmentationProblem problem{grid, {image, grid.voxelCount()}, {}, {}};
    for (eikonal::Index n = 0; n < clickCount; ++n) {
      if (isSeed[n]) {
        problem.seeds.push_back({clicks[n]});
      } else {
        problem.background.push_back(clicks[n]);
      }
    }
    return problem;
  }
};

/// Returns what `work` does, or -1 after printing its error.
template <typename Work>
eikonal::Index guarded(Work work) {
  try {
    return work();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return -1;
  }
}

/// Marks the first object's voxels, and returns their number.
inline eikonal::Index paint(const eikonal::Segmentation& found, bool* mask) {
  const eikonal::View<const eikonal::Index> voxels = found.fronts.front().object();
  for (const eikonal::Index voxel : voxels) {
    mask[voxel] = true;
  }
  return voxels.size();
}
