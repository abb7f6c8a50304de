#pragma once

#include "Core/Filters/Data/Messages.h"
#include "Filters/Blocks/Composite.h"

class vtkAlgorithm;
class vtkInformation;
class vtkInformationVector;

namespace eikonal::filters {

/// Runs a filter on the blocks of its first input, once for each grid that they lie on.
struct EachGrid {
  vtkAlgorithm* filter;
  vtkInformation* input;
  vtkInformationVector* outputs;
  Messages& messages;
  bool isFirstPass; ///< A filter that runs for each step of a series warns of the blocks once.

  /// While `compute` runs, the input is one grid's blocks, joined, and the outputs are plain. Fills
  /// the outputs that are not composite, and returns what belongs in the one that is.
  ///
  /// An Error on some of the grids becomes a warning. If all fail, the first is thrown.
  LeafResults run(const Leaves& leaves, const std::function<void(int grid)>& compute) const;
};

} // namespace eikonal::filters
