#pragma once

#include "Core/Filters/Inputs.h"
#include "Core/Filters/Outputs/Result.h"

class vtkAlgorithm;
class vtkImageData;
class vtkInformationVector;

namespace eikonal::filters {

/// Carries warnings and progress to a filter's observers. Of the ranks that work together, only one
/// `warns`. `onProgress` is called with each report.
Messages messagesOf(vtkAlgorithm* filter, bool warns = true, std::function<void()> onProgress = {});

/// Adds arrays and field data to an image.
void addTo(vtkImageData* image, Additions added);

/// Fills each output from the part of the result that is of its kind. The first alone gets the
/// field data of the image that Core was given.
void fillOutputs(Result result, vtkImageData* input, vtkInformationVector* outputs);

/// See Core's FlyingEdges.
Contour flyingEdges(const Image& image, double level, bool withNormals);

} // namespace eikonal::filters
