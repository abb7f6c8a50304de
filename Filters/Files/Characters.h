#pragma once

#include <string>

namespace eikonal::filters {

/// A text from a file as UTF-8, which Python and state files need. `encoding` is a name that iconv
/// knows. What cannot be converted or printed becomes a question mark.
std::string toUtf8(const std::string& stored, const char* encoding = "UTF-8");

} // namespace eikonal::filters
