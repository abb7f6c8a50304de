#pragma once

#include "Filters/DICOM/Attributes.h"
#include "Filters/DICOM/FileHeader.h"

namespace eikonal::filters::dicom {

/// The place, scale and time of each slice in a file. GDCM's own geometry takes any multi-frame
/// file for one even stack, and its rescale for that of the first frame.
std::vector<Slice> slicesOf(const gdcm::DataSet& set, const PixelFormat& format,
                            std::vector<std::string>& warnings);

/// The tiles of a Siemens mosaic, given the slice that the whole frame seems to be.
std::vector<Slice> tilesOf(const gdcm::DataSet& set, const Slice& mosaic);

} // namespace eikonal::filters::dicom
