#pragma once

#include <string>

namespace eikonal::filters::dicom {

/// A text as UTF-8, given the file's SpecificCharacterSet. What cannot be converted or printed
/// becomes a question mark.
std::string toUtf8(const std::string& stored, const std::string& characterSet);

} // namespace eikonal::filters::dicom
