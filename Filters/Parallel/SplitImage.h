#pragma once

#include "Core/Filters/Data/Geometry.h"
#include "Core/Pieces/Layout.h"
#include "Core/Pieces/ProcessGroup.h"

#include <vtkImageData.h>
#include <vtkNew.h>

namespace eikonal::filters {

/// An image of which each rank has a piece. Pieces may be empty, share their outer points, carry
/// ghost levels, or each be the whole image. Boxes count voxels from the whole image's first.
class SplitImage {
public:
  /// All ranks call this together. Throws Error if the pieces do not lie on one grid.
  SplitImage(ProcessGroup& group, vtkImageData* piece);

  ProcessGroup& group() const { return group_; }
  vtkImageData* piece() const { return piece_; }

  /// The whole image, without arrays.
  vtkImageData* outline() const { return outline_; }

  /// The lowest rank whose piece is not empty, or 0.
  int firstHolder() const { return firstHolder_; }

  Box whole(Association association) const;
  const Layout& layout(Association association) const {
    return association == Association::Cells ? cells_ : points_;
  }

  /// Whether the voxels are dealt out to several ranks, each voxel to one.
  bool isPartitioned(Association association) const;

private:
  ProcessGroup& group_;
  vtkImageData* piece_;
  vtkNew<vtkImageData> outline_;
  int firstHolder_ = 0;
  Box wholePoints_;
  Layout points_;
  Layout cells_;
};

} // namespace eikonal::filters
