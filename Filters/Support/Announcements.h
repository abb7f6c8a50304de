#pragma once

// What the pipeline's information says of an output before there is any data. VTK's imaging filters
// trust it, and read the data's memory as the type that it names.

#include "Core/Filters/Data/Geometry.h"

class vtkImageData;
class vtkInformation;

namespace eikonal::filters {

/// Announces new active scalars of one component, and for the other association those of the input.
void announceScalars(vtkInformation* input, vtkInformation* output, Association association,
                     int type);

/// Announces an image's origin, spacing and direction.
void announceGeometry(vtkImageData* image, vtkInformation* output);

} // namespace eikonal::filters
