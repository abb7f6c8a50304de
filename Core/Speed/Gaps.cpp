#include "Core/Speed/Gaps.h"

#include "Core/Runtime/Threads.h"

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
    Index inPart = 0;
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      inPart += std::isfinite(image[voxel]) ? 0 : 1;
    }
    gaps += inPart;
  });
  return gaps;
}

Buffer<float> filterAcrossGaps(const Scan& scan, double sigma, const Scan::Filter& apply) {
  if (scan.gaps == 0) {
    return scan.filter(scan.values, sigma, apply);
  }
  Buffer<float> filled(scan.values.size());
  forVoxels({0, filled.size()}, scan.monitor, [&](Range part) {
    std::copy_n(&scan.values[part.first], part.size(), &filled[part.first]);
  });
  // A line without any finite value is left to the next axis.
  int axis = 0;
  do {
    scan.editLines(axis, filled, &fillLine);
  } while (++axis < scan.grid.dimensions && scan.group.sum(countGaps(filled, scan.monitor)) > 0);
  return scan.filter(filled, sigma, apply);
}

} // namespace eikonal
