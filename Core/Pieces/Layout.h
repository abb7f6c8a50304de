#pragma once

#include "Core/Pieces/Box.h"

namespace eikonal {

/// How a grid is shared out. Each list has a box for each rank, which may be empty.
struct Layout {
  std::vector<Box> held;  ///< The voxels that the rank has values for, and wants results for.
  std::vector<Box> owned; ///< Those of them whose values count.
};

/// Gives each voxel one owner where that can be done with boxes. A piece that lies within another
/// owns nothing, and of two that share a layer of voxels, the upper one owns it.
std::vector<Box> ownersOf(std::vector<Box> pieces);

/// Whether each voxel of `whole` is in some box.
bool covers(const std::vector<Box>& boxes, const Box& whole);

/// Whether each voxel of `whole` is in exactly one box, and the boxes hold no others.
bool partitions(const std::vector<Box>& boxes, const Box& whole);

} // namespace eikonal
