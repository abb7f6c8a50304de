#pragma once

#include "Filters/DICOM/Series.h"

namespace eikonal::filters::dicom {

using SliceStack = std::vector<FileSlice>;

/// Sorts the slices that have one series identifier into those that can make one image. Slices that
/// make a grid stay together, whatever else differs between one position and the next.
std::vector<SliceStack> stacksOf(const std::vector<FileSlice>& slices);

} // namespace eikonal::filters::dicom
