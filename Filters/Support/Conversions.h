#pragma once

// VTK's arrays and images as Core's, and back. No values are copied.

#include "Core/Filters/Data/Field.h"

#include <vtkSmartPointer.h>

class vtkAlgorithm;
class vtkDataArray;
class vtkDataSetAttributes;
class vtkFieldData;
class vtkImageData;
class vtkRectilinearGrid;

namespace eikonal::filters {

Array arrayOf(vtkDataArray* array);
Attributes arraysOf(vtkDataSetAttributes* attributes);

/// The image as it is now. Null gives null.
ImagePtr imageOf(vtkImageData* image);

/// The array that arrayOf was given, or else a new one. Core's own arrays must be contiguous.
vtkSmartPointer<vtkDataArray> toVtk(const Array& array);
vtkSmartPointer<vtkImageData> toVtk(const Image& image);

/// Adds arrays in their roles. Those that were active before stay.
void addArrays(const std::vector<Array>& arrays, vtkDataSetAttributes* attributes);
void addFields(const FieldData& fields, vtkFieldData* data);

/// What SetInputArrayToProcess was given.
Choices choicesOf(vtkAlgorithm* filter);

} // namespace eikonal::filters
