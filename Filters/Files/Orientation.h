#pragma once

#include "Filters/Support/Messages.h"

class vtkImageData;

namespace eikonal::filters {

/// Some of VTK's filters pass on an image's origin and field data, and drop its direction matrix.
/// This notes the origin of a flipped or turned image in its field data, so that the loss shows.
void markIfTurned(vtkImageData* image);

/// Whether the image's world is the body's, RAS: a reader has found an orientation in its file, and
/// no filter has dropped it.
bool isOriented(vtkImageData* image);

/// Warns if a reader or a filter upstream of the writer has dropped the scan's orientation.
void warnOfLostOrientation(vtkAlgorithm* writer, vtkImageData* image, const Messages& messages);

} // namespace eikonal::filters
