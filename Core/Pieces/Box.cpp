#include "Core/Pieces/Box.h"

#include "Core/Runtime/Threads.h"

#include <algorithm>
#include <cstring>

namespace eikonal {

bool Box::contains(const Coordinates& at) const {
  for (int axis = 0; axis < maxDimensions; ++axis) {
    if (at[axis] < first[axis] || at[axis] >= last[axis]) {
      return false;
    }
  }
  return true;
}

bool Box::contains(const Box& other) const {
  return intersection(*this, other).voxelCount() == other.voxelCount();
}

Coordinates Box::coordinates(Index index) const {
  Coordinates at = first;
  for (int axis = 0; axis < maxDimensions && index > 0; ++axis) {
    const Index length = last[axis] - first[axis];
    at[axis] += index % length;
    index /= length;
  }
  return at;
}

Box Box::grown() const {
  Box box = *this;
  for (int axis = 0; axis < maxDimensions && !empty(); ++axis) {
    --box.first[axis];
    ++box.last[axis];
  }
  return box;
}

Box intersection(const Box& a, const Box& b) {
  Box box;
  for (int axis = 0; axis < maxDimensions; ++axis) {
    box.first[axis] = std::max(a.first[axis], b.first[axis]);
    box.last[axis] = std::min(a.last[axis], b.last[axis]);
  }
  return box.empty() ? Box{} : box;
}

Box hull(const Box& a, const Box& b) {
  if (a.empty() || b.empty()) {
    return a.empty() ? b : a;
  }
  Box box;
  for (int axis = 0; axis < maxDimensions; ++axis) {
    box.first[axis] = std::min(a.first[axis], b.first[axis]);
    box.last[axis] = std::max(a.last[axis], b.last[axis]);
  }
  return box;
}

std::vector<Box> difference(Box box, const Box& hole) {
  const Box common = intersection(box, hole);
  if (common.empty()) {
    return box.empty() ? std::vector<Box>{} : std::vector{box};
  }
  std::vector<Box> parts;
  for (int axis = 0; axis < maxDimensions; ++axis) {
    Box below = box;
    Box above = box;
    below.last[axis] = box.first[axis] = common.first[axis];
    above.first[axis] = box.last[axis] = common.last[axis];
    for (const Box& part : {below, above}) {
      if (!part.empty()) {
        parts.push_back(part);
      }
    }
  }
  return parts;
}

void copyPart(const Box& part, const void* source, const Box& sourceBox, void* target,
              const Box& targetBox, Index voxelBytes) {
  if (part.empty()) {
    return;
  }
  const Index rowBytes = part.size(0) * voxelBytes;
  parallelFor({0, part.voxelCount() / part.size(0)}, 1 + (1 << 18) / rowBytes, [&](Range rows) {
    for (Index row = rows.first; row < rows.last; ++row) {
      const Coordinates at = part.coordinates(row * part.size(0));
      std::memcpy(static_cast<char*>(target) + targetBox.index(at) * voxelBytes,
                  static_cast<const char*>(source) + sourceBox.index(at) * voxelBytes, rowBytes);
    }
  });
}

} // namespace eikonal
