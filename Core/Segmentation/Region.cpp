#include "Core/Segmentation/Region.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {

Box Box::joined(const Box& other) const {
  if (voxelCount() == 0 || other.voxelCount() == 0) {
    return voxelCount() == 0 ? other : *this;
  }
  Box both;
  for (int axis = 0; axis < axes; ++axis) {
    both.first[axis] = std::min(first[axis], other.first[axis]);
    both.last[axis] = std::max(last[axis], other.last[axis]);
  }
  return both;
}

Box Box::widened(double margin, const Grid& grid) const {
  Box wide;
  for (int axis = 0; axis < axes; ++axis) {
    const auto steps = static_cast<Index>(
        std::min(std::ceil(margin / grid.spacing[axis]), static_cast<double>(grid.size[axis])));
    wide.first[axis] = std::max<Index>(first[axis] - steps, 0);
    wide.last[axis] = std::min(last[axis] + steps, grid.size[axis]);
  }
  return wide;
}

void Region::reserve(const Box& box) {
  const Box larger = box_.joined(box);
  if (larger.voxelCount() == box_.voxelCount()) {
    return;
  }
  std::vector<std::uint8_t> inside(larger.voxelCount());
  Box rowStarts = box_;
  rowStarts.last[0] = rowStarts.first[0] + 1;
  rowStarts.forEach([&](const Coordinates& at) {
    std::copy_n(&inside_[box_.index(at)], box_.size(0), &inside[larger.index(at)]);
  });
  box_ = larger;
  inside_ = std::move(inside);
}

void Region::set(const Coordinates& at, bool inside) {
  if (contains(at) == inside) {
    return;
  }
  if (!box_.contains(at)) {
    reserve(Box::of(at));
  }
  inside_[box_.index(at)] = inside ? 1 : 0;
  count_ += inside ? 1 : -1;
}

void Region::add(const Region& other) {
  reserve(other.box());
  other.box().forEach([&](const Coordinates& at) {
    if (other.contains(at)) {
      set(at, true);
    }
  });
}

} // namespace eikonal::segmentation
