#pragma once

#include "Core/Filters/Data/Image.h"
#include "Core/Filters/Data/Messages.h"
#include "Core/Maps/TestMaps.h"

namespace eikonal::filters {

/// What a source announces before it makes any values.
struct Outline {
  Image image; ///< Without arrays.
  std::vector<double> timeValues{};
};

/// Throws Error for a map that cannot be made.
Outline outlineOf(const TestMap& map);

/// The array `Speed` for a box of the outline's points, at one step.
Array speedsOf(const TestMap& map, const Box& points, Index step, const Messages& messages);

} // namespace eikonal::filters
