#pragma once

#include "Core/Filters/Inputs.h"
#include "Core/Pieces/ProcessGroup.h"

#include <vtkMultiBlockDataSet.h>
#include <vtkSmartPointer.h>

namespace eikonal::filters {

/// Stands in for a filter's second input under MPI, and holds what was read from all its pieces.
class SharedCells : public vtkMultiBlockDataSet {
public:
  static SharedCells* New();
  vtkTypeMacro(SharedCells, vtkMultiBlockDataSet);

  CellsOfRanks contents;
};

/// The cells of all ranks, on every rank and in the order of the ranks. A piece that a lower rank
/// has too is left out, since some sources give every rank everything.
Cells shareCells(ProcessGroup& group, Cells mine);

} // namespace eikonal::filters
