#pragma once

#include <optional>
#include <string>

namespace eikonal::filters {

/// What stands for the unit of a file that names none.
inline constexpr const char* unknownUnit = "unknown";

/// The symbol of a unit of length, however it is spelled: "um" for "Microns". A blank or question
/// marks give unknownUnit, and any other word nothing.
std::optional<std::string> lengthSymbol(const std::string& spelled);

/// The same for a unit of time: "ms" for "msec".
std::optional<std::string> timeSymbol(const std::string& spelled);

/// The size of a unit of length. Any other counts as a millimetre, as it does in viewers.
double millimetresIn(const std::string& symbol);

} // namespace eikonal::filters
