#pragma once

#include "Core/Filters/Data/Image.h"

namespace eikonal::filters {

using Images = std::vector<ImagePtr>;

/// Image blocks that lie on one grid: their points are points of one image.
class BlockGrid {
public:
  struct Block {
    std::size_t number; ///< In the list that was sorted.
    ImagePtr image;
    Box points; ///< In the indices of the grid.
  };

  /// Sorts the blocks that have points by their grids, in the order of each grid's first block.
  /// The cells of a flat block, which have no thickness, share a grid only with those of its plane.
  static std::vector<BlockGrid> sort(const Images& blocks, Association association);

  const std::vector<Block>& blocks() const { return blocks_; }

  /// The smallest image that holds all blocks, without arrays.
  const Image& outline() const { return outline_; }

  /// The voxels of the outline that go with a box of its points.
  Box voxels(const Box& points, Association association) const;

  /// A block's part of an array of the outline's voxels. It is empty if the block has no such
  /// voxel.
  Array partOf(const Array& array, Association association, const Block& block) const;

private:
  BlockGrid(std::size_t number, const ImagePtr& first);
  std::optional<Box> place(const Image& block, Association association) const;

  Image outline_;
  std::vector<Block> blocks_;
};

} // namespace eikonal::filters
