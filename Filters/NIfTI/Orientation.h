#pragma once

class vtkImageData;

namespace eikonal::filters::nifti {

/// Some of VTK's filters pass on an image's origin and field data, and drop its direction matrix.
/// This notes the origin of a flipped or turned image in its field data, so that the loss shows.
void markIfTurned(vtkImageData* image);

/// Whether a marked image has its origin still, and no direction. Resampling gives a new origin.
bool hasLostDirection(vtkImageData* image);

} // namespace eikonal::filters::nifti
