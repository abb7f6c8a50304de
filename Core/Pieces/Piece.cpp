#include "Core/Pieces/Piece.h"

namespace eikonal {
namespace {

Box paddedOf(const Box& own, const Grid& whole) {
  return own.empty() ? Box::of(Grid{}) : intersection(own.grown(), Box::of(whole));
}

/// Boxes that do not overlap can touch on one face only.
void addCrossings(const Box& own, const Box& padded, const Box& other,
                  std::vector<Crossing>& crossings) {
  for (int axis = 0; axis < maxDimensions; ++axis) {
    for (const Index side : {-1, 1}) {
      Box moved = own;
      moved.first[axis] += side;
      moved.last[axis] += side;
      intersection(moved, other).forEachVoxel([&](Coordinates at) {
        const Index outer = padded.index(at);
        at[axis] -= side;
        crossings.push_back({padded.index(at), outer});
      });
    }
  }
}

} // namespace

Piece::Piece(const Grid& whole, const std::vector<Box>& owned, int rank)
    : whole(whole), layout{{}, owned}, own(owned[rank]), padded(paddedOf(own, whole)), grid(whole) {
  for (int axis = 0; axis < maxDimensions; ++axis) {
    grid.size[axis] = padded.size(axis);
  }
  for (int other = 0; other < static_cast<int>(owned.size()); ++other) {
    layout.held.push_back(paddedOf(owned[other], whole));
    const auto first = static_cast<Index>(crossings.size());
    if (other != rank) {
      addCrossings(own, padded, owned[other], crossings);
    }
    if (const Range added{first, static_cast<Index>(crossings.size())}; added.size() > 0) {
      neighbours.push_back({other, added});
    }
  }
}

Coordinates Piece::squeezedCorner() const {
  Coordinates corner{};
  for (int axis = 0, kept = 0; axis < maxDimensions; ++axis) {
    if (grid.size[axis] > 1) {
      corner[kept++] = padded.first[axis];
    }
  }
  return corner;
}

} // namespace eikonal
