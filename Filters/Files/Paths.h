#pragma once

#include "Core/Grid/Grid.h"

#include <string>

namespace eikonal::filters {

/// Whether a name ends so, in any case. `ending` is in lower case.
bool hasEnding(const std::string& path, const char* ending);

/// The file's name in quotes, without its folder, for messages.
std::string quotedName(const std::string& path);

/// The length of a file. Throws Error unless it is an ordinary one that may be read.
Index lengthOfFile(const std::string& path);

/// The first bytes of a file: as many of `count` as it has.
std::string startOfFile(const std::string& path, Index count);

/// The path of a file that a header names.
std::string besideHeader(const std::string& header, const std::string& name);

/// "slice007.raw" for "slice%03d.raw" and 7. Throws Error for any other kind of pattern.
std::string numberedName(const std::string& pattern, Index number);

} // namespace eikonal::filters
