#pragma once

#include "Core/Pieces/Box.h"
#include "Filters/Support/Geometry.h"

#include <vtkImageData.h>
#include <vtkSmartPointer.h>

namespace eikonal::filters {

using Images = std::vector<vtkSmartPointer<vtkImageData>>;

/// Image blocks that lie on one grid: their points are points of one image.
class BlockGrid {
public:
  struct Block {
    std::size_t number; ///< In the list that was sorted.
    vtkSmartPointer<vtkImageData> image;
    Box points; ///< In the indices of the grid.
  };

  /// Sorts the blocks that have points by their grids, in the order of each grid's first block.
  /// The cells of a flat block, which have no thickness, share a grid only with those of its plane.
  static std::vector<BlockGrid> sort(const Images& blocks, Association association);

  const std::vector<Block>& blocks() const { return blocks_; }

  /// The smallest image that holds all blocks, without arrays.
  vtkImageData* outline() const { return outline_; }

  /// The voxels of the outline that go with a box of its points.
  Box voxels(const Box& points, Association association) const;

private:
  BlockGrid(std::size_t number, vtkImageData* first);
  std::optional<Box> place(vtkImageData* block, Association association) const;

  vtkSmartPointer<vtkImageData> outline_;
  std::vector<Block> blocks_;
};

} // namespace eikonal::filters
