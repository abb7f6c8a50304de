#pragma once

#include "Filters/DICOM/FileHeader.h"

#include <memory>

namespace eikonal::filters::dicom {

/// Whether a path stands for all that is in a folder and below it, as a disc's DICOMDIR does too.
bool namesFolder(const std::string& path);

/// The headers of all files in such a folder. For a file: its own, and then those beside it.
std::vector<std::shared_ptr<const FileHeader>> readHeadersAround(const std::string& path);

} // namespace eikonal::filters::dicom
