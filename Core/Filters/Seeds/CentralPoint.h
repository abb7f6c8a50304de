#pragma once

#include "Core/Filters/Data/Field.h"

#include <tuple>

// ParaView begins a new filter with a seed, and a path with a target, that can be used.

namespace eikonal::filters {

/// How far along the image's diagonal the first seed lies, and the first target.
constexpr std::array<double, 2> landmarkShares{0.5, 0.75};

/// The point at such a share of the diagonal, for an image that has no values yet.
Point pointOnDiagonal(const Image& image, double share);

/// The centre of the voxel nearest to the middle of the image whose value is positive, or with
/// `anyValue` just finite. Another `share` of the way along the image's diagonal may stand in for
/// the middle.
Point centralPoint(const Field& field, bool anyValue, double share);

/// A candidate for that voxel. The least is the best.
struct CentralVoxel {
  double distance; ///< Squared. Infinity if no voxel is usable, and then `voxel` is the middle one.
  Index order;     ///< Breaks a tie.
  Index voxel;

  bool operator<(const CentralVoxel& other) const {
    return std::tie(distance, order) < std::tie(other.distance, other.order);
  }
};

/// The best candidate in a box of the grid, whose values the field holds.
CentralVoxel centralVoxel(const Grid& grid, const Box& box, const Field& field, bool anyValue,
                          double share);

} // namespace eikonal::filters
