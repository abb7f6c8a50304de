#pragma once

#include "Core/Filters/Data/DataSet.h"

class vtkDataObject;
class vtkInformation;

namespace eikonal::filters {

/// Makes an input port optional, and lets it take any data set or blocks of them.
void acceptAnyCells(vtkInformation* port);

/// A data set, or its blocks, for Core.
DataSets dataSetsOf(vtkDataObject* data);

} // namespace eikonal::filters
