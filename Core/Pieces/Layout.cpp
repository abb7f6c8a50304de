#include "Core/Pieces/Layout.h"

#include <algorithm>

namespace eikonal {

std::vector<Box> ownersOf(std::vector<Box> pieces) {
  // From the last, so that of equal pieces the first is left.
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
    const auto holdsIt = [&](const Box& other) {
      return &other != &*piece && other.contains(*piece);
    };
    if (std::any_of(pieces.begin(), pieces.end(), holdsIt)) {
      *piece = {};
    }
  }

  std::vector<Box> owned;
  for (const Box& piece : pieces) {
    Box& own = owned.emplace_back(piece);
    for (const Box& other : pieces) {
      const Box shared = intersection(piece, other);
      for (int axis = 0; axis < maxDimensions; ++axis) {
        if (shared.size(axis) == 1 && shared.first[axis] > piece.first[axis] &&
            shared.last[axis] == piece.last[axis] && other.last[axis] > piece.last[axis]) {
          own.last[axis] = shared.first[axis];
        }
      }
    }
  }
  Box whole;
  for (const Box& piece : pieces) {
    whole = hull(whole, piece);
  }
  return covers(owned, whole) ? owned : pieces;
}

bool covers(const std::vector<Box>& boxes, const Box& whole) {
  std::vector<Box> gaps = difference(whole, {});
  for (const Box& box : boxes) {
    std::vector<Box> left;
    for (const Box& gap : gaps) {
      const std::vector<Box> parts = difference(gap, box);
      left.insert(left.end(), parts.begin(), parts.end());
    }
    gaps = std::move(left);
  }
  return gaps.empty();
}

bool partitions(const std::vector<Box>& boxes, const Box& whole) {
  Index count = 0;
  for (const Box& box : boxes) {
    count += box.voxelCount();
  }
  return count == whole.voxelCount() && covers(boxes, whole);
}

} // namespace eikonal
