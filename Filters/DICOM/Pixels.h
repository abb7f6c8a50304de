#pragma once

#include "Filters/DICOM/Frames.h"
#include "Filters/Files/InputScan.h"

namespace eikonal::filters::dicom {

/// Writes the selected columns and rows of a slice, rescaled, as values of one of VTK's types.
void copyPixels(const Frame& frame, const Slice& slice, const Selection& selection, int type,
                void* values);

} // namespace eikonal::filters::dicom
