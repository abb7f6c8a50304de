#include "Core/Speed/Gaps.h"

#include "Core/Speed/Lines.h"

#include <algorithm>
#include <atomic>
#include <cmath>

namespace eikonal {
namespace {

/// Bridges inner gaps linearly, and continues the outermost finite values to the ends.
void fillLine(std::vector<float>& values) {
  const auto size = static_cast<Index>(values.size());
  Index known = -1;
  for (Index next = 0; next < size; ++next) {
    if (!std::isfinite(values[next])) {
      continue;
    }
    const double from = values[known < 0 ? next : known];
    for (Index gap = known + 1; gap < next; ++gap) {
      const double share = static_cast<double>(gap - known) / static_cast<double>(next - known);
      values[gap] = static_cast<float>(from + share * (values[next] - from));
    }
    known = next;
  }
  if (known >= 0) {
    std::fill(values.begin() + known + 1, values.end(), values[known]);
  }
}

} // namespace

Index countGaps(View<const float> image, Monitor& monitor) {
  std::atomic<Index> gaps{0};
  forVoxels({0, image.size()}, monitor, [&](Range part) {
    gaps += std::count_if(image.begin() + part.first, image.begin() + part.last,
                          [](float value) { return !std::isfinite(value); });
  });
  return gaps;
}

Buffer<float> withGapsFilled(const Grid& grid, View<const float> image, Monitor& monitor) {
  Buffer<float> filled(image.size());
  forVoxels({0, image.size()}, monitor,
            [&](Range part) { std::copy_n(&image[part.first], part.size(), &filled[part.first]); });
  // A line without any finite value is left to the next axis.
  for (int axis = 0; axis < grid.dimensions && countGaps(filled, monitor) > 0; ++axis) {
    editLines(grid, axis, filled, monitor, &fillLine);
  }
  return filled;
}

} // namespace eikonal
