#pragma once

#include "Filters/Files/InputScan.h"
#include "Filters/Files/OutputScan.h"

#include <memory>

namespace eikonal::filters::metaimage {

/// A .mha file, or a .mhd file with its data files. Its world is LPS, and a fourth axis is time.
std::unique_ptr<InputScan> open(const std::string& path);

/// A .mha file. It is not compressed, since MetaIO would need the packed size in the header.
std::unique_ptr<OutputScan> create(const std::string& path, const ScanHeader& header,
                                   const Messages& messages);

} // namespace eikonal::filters::metaimage
