#pragma once

#include "Core/Filters/Blocks/BlockGrid.h"

#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkSmartPointer.h>

class vtkCompositeDataSet;

namespace eikonal::filters {

using VtkImages = std::vector<vtkSmartPointer<vtkImageData>>;

/// The leaves of a composite data set, in its order.
struct Leaves {
  VtkImages images;     ///< Empty for a leaf that is neither an image nor a rectilinear grid.
  Index otherCount = 0; ///< Of those leaves, without the ones that hold nothing.

  /// Throws Error for a rectilinear grid with uneven steps.
  static Leaves of(vtkCompositeDataSet* data);

  Images forCore() const;
};

/// What a filter made of the leaves.
struct LeafResults {
  VtkImages additions; ///< Each leaf's new arrays and field data, or null if it has no result.
  vtkSmartPointer<vtkFieldData> fields; ///< New field data that holds for all leaves.

  explicit LeafResults(std::size_t leafCount = 0);
};

/// Gives `output` the input's tree. An image has its additions, or is empty if it has no result,
/// and any other leaf is passed on.
void fillLeaves(vtkCompositeDataSet* input, const Leaves& leaves, const LeafResults& results,
                vtkCompositeDataSet* output);

/// Makes one polygonal data set, or one table, of several. Field arrays too follow one another.
void concatenate(const std::vector<vtkSmartPointer<vtkDataObject>>& parts, vtkDataObject* output);

} // namespace eikonal::filters
