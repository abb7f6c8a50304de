#pragma once

#include "Filters/Files/InputScan.h"
#include "Filters/Files/OutputScan.h"

#include <memory>

namespace eikonal::filters::nrrd {

using KeyValues = std::vector<std::pair<std::string, std::string>>;

/// A .nrrd file, or a .nhdr file with its data files.
std::unique_ptr<InputScan> open(const std::string& path);

/// A .nrrd file in LPS, packed with gzip. A series is written as 3D Slicer's sequences are.
std::unique_ptr<OutputScan> create(const std::string& path, const ScanHeader& header,
                                   const KeyValues& keyValues);

} // namespace eikonal::filters::nrrd
