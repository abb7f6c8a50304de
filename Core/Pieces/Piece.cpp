#include "Core/Pieces/Piece.h"

namespace eikonal {
namespace {

Box paddedOf(Box box, const Grid& whole, int layers) {
  if (box.empty()) {
    return Box::of(Grid{});
  }
  const tiles::TileShape shape{whole.squeezed().dimensions};
  for (int axis = 0, kept = 0; axis < maxDimensions; ++axis) {
    box.first[axis] = std::max<Index>(box.first[axis] - layers, 0);
    box.last[axis] = std::min(box.last[axis] + layers, whole.size[axis]);
    if (layers > 1 && whole.size[axis] > 1) {
      box.first[axis] -= box.first[axis] % shape.side(kept++);
    }
  }
  return box;
}

} // namespace

Piece::Piece(const Grid& whole, const std::vector<Box>& owned, int rank, int layers)
    : whole(whole), layers(layers), layout{{}, owned}, own(owned[rank]),
      padded(paddedOf(own, whole, layers)), grid(whole) {
  for (int axis = 0; axis < maxDimensions; ++axis) {
    grid.size[axis] = padded.size(axis);
  }
  for (const Box& box : owned) {
    layout.held.push_back(paddedOf(box, whole, layers));
  }
}

tiles::Subdomain Piece::subdomain() const {
  tiles::Subdomain subdomain;
  for (int axis = 0, kept = 0; axis < maxDimensions; ++axis) {
    if (grid.size[axis] > 1) {
      subdomain.corner[kept++] = padded.first[axis];
    }
  }
  for (const Box& part : difference(padded, own)) {
    part.forEachVoxel([&](const Coordinates& at) { subdomain.halo.push_back(padded.index(at)); });
  }
  return subdomain;
}

std::vector<Box> Piece::readBy(int reader, int owner) const {
  std::vector<Box> parts;
  for (int axis = 0; axis < maxDimensions && reader != owner && !layout.owned[reader].empty();
       ++axis) {
    Box reach = layout.owned[reader];
    reach.first[axis] -= layers;
    reach.last[axis] += layers;
    if (const Box part = intersection(reach, layout.owned[owner]); !part.empty()) {
      parts.push_back(part);
    }
  }
  return parts;
}

} // namespace eikonal
