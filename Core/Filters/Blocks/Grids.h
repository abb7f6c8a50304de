#pragma once

#include "Core/Filters/Blocks/BlockGrid.h"
#include "Core/Filters/Data/Field.h"
#include "Core/Filters/Data/Messages.h"

namespace eikonal::filters {

/// The leaves of a composite data set, as a filter's first input.
struct Blocks {
  Images images;        ///< Empty for a leaf that is neither an image nor a rectilinear grid.
  Index otherCount = 0; ///< Of those leaves, without the ones that hold nothing.
  Choices choices{};
  bool isForFile = false;  ///< A file holds one grid.
  bool isFirstPass = true; ///< A filter that runs for each step of a series warns of blocks once.
};

/// Gets a grid's number, from 0, how many there are, and its blocks as one image.
using GridWork =
    std::function<void(int number, int count, const BlockGrid& grid, const ImagePtr& joined)>;

/// Calls `work` for each grid that the blocks lie on. An Error on some of the grids becomes a
/// warning. If all fail, the first is thrown.
void forEachGrid(const Blocks& blocks, Messages& messages, const GridWork& work);

/// The blocks that share a grid with the first, joined. It is empty if there are none.
ImagePtr joinFirstGrid(const Images& blocks, const Choice& main);

} // namespace eikonal::filters
