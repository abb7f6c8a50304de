#pragma once

#include "Filters/NRRD/Nrrd.h"

#include <map>

namespace eikonal::filters::nrrd {

/// The keys that make a label map one of 3D Slicer's segmentations. `colours` has a label and its
/// red, green and blue for any labels. Throws Error unless the field holds labels, at one time.
KeyValues describeSegments(const ScanHeader& header, const Field& labels,
                           const std::map<int, std::string>& names,
                           const std::vector<double>& colours, Monitor& monitor);

} // namespace eikonal::filters::nrrd
