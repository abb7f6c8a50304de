#include "Filters/Parallel/SplitImage.h"

#include "Core/Runtime/Error.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/Extents.h"

#include <algorithm>

namespace eikonal::filters {
namespace {

/// Allows for rounding, and leaves it to Geometry to refuse a NaN.
bool differ(const Frame& a, const Frame& b) {
  const auto isOff = [](double x, double y, double scale) {
    return std::abs(x - y) > 1e-4 * scale;
  };
  for (int i = 0; i < 9; ++i) {
    const double step = std::abs(a.spacing[i % 3]);
    if (isOff(a.origin[i % 3], b.origin[i % 3], step) ||
        isOff(a.spacing[i % 3], b.spacing[i % 3], step) ||
        isOff(a.direction[i], b.direction[i], 1)) {
      return true;
    }
  }
  return false;
}

} // namespace

SplitImage::SplitImage(ProcessGroup& group, vtkImageData* piece) : group_(group), piece_(piece) {
  const std::vector<Box> held = group.share(boxOfPoints(piece));
  const std::vector<Box> real = group.share(imageOf(piece)->realPoints());
  const std::vector<Frame> frames = group.share(frameOf(piece));
  for (int rank = group.size() - 1; rank >= 0; --rank) {
    wholePoints_ = hull(wholePoints_, held[rank]);
    firstHolder_ = held[rank].empty() ? firstHolder_ : rank;
  }
  const Frame& frame = frames[firstHolder_];
  const Coordinates& first = wholePoints_.first;
  setPoints(outline_, wholePoints_);
  setFrame(outline_, frame);

  for (int rank = 0; rank < group.size(); ++rank) {
    if (!held[rank].empty() && differ(frame, frames[rank])) {
      throw Error("The pieces on ranks ", firstHolder_, " and ", rank, " differ in origin, ",
                  "spacing or direction. Give all pieces the same, and place them by extent.");
    }
    points_.held.push_back(shifted(held[rank], first));
    points_.owned.push_back(shifted(real[rank], first));
    Box& heldCells = cells_.held.emplace_back(cellsBetween(points_.held.back()));
    Box& realCells = cells_.owned.emplace_back(cellsBetween(points_.owned.back()));
    // A flat piece of an image that is not flat has no cells of its own. It shows those beside it.
    for (int axis = 0; axis < 3; ++axis) {
      if (real[rank].size(axis) == 1 && wholePoints_.size(axis) > 1) {
        realCells = {};
      }
      if (heldCells.last[axis] > whole(Association::Cells).last[axis]) {
        --heldCells.first[axis];
        --heldCells.last[axis];
      }
    }
  }
  points_.owned = ownersOf(points_.owned);
  cells_.owned = ownersOf(cells_.owned);
}

Box SplitImage::whole(Association association) const {
  const Box points = shifted(wholePoints_, wholePoints_.first);
  return association == Association::Cells ? cellsBetween(points) : points;
}

bool SplitImage::isPartitioned(Association association) const {
  const std::vector<Box>& owned = layout(association).owned;
  return std::count_if(owned.begin(), owned.end(), [](auto& box) { return !box.empty(); }) > 1 &&
         partitions(owned, whole(association));
}

} // namespace eikonal::filters
