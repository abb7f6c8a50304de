#pragma once

#include <array>

namespace eikonal::tiles {

/// Every tile has this many voxels, whatever its dimension.
constexpr int tileVoxels = 64;

/// A tile in N dimensions: 64, 8x8, 4x4x4 or 4x4x2x2 voxels. Each axis owns some of the six bits
/// of a voxel's index, so mirroring the tile on an axis is an XOR with that axis's mask.
template <int N>
struct TileShape {
  static constexpr int faces =
      2 * N; ///< Face 2d is the low end of axis d, and 2d + 1 its high end.

  static constexpr int bits(int axis) { return N < 4 ? 6 / N : axis < 2 ? 2 : 1; }
  static constexpr int shift(int axis) { return N < 4 ? axis * (6 / N) : axis < 3 ? 2 * axis : 5; }
  static constexpr int side(int axis) { return 1 << bits(axis); }
  static constexpr int mask(int axis) { return (side(axis) - 1) << shift(axis); }
  static constexpr int coordinate(int voxel, int axis) {
    return (voxel & mask(axis)) >> shift(axis);
  }
  static constexpr int faceVoxels(int axis) { return tileVoxels / side(axis); }

  /// A voxel's index on the faces of an axis: its own without that axis's bits.
  static constexpr int onFace(int voxel, int axis) {
    return (voxel & ((1 << shift(axis)) - 1)) |
           (voxel >> (shift(axis) + bits(axis)) << shift(axis));
  }

  /// The voxel that has this index on this face.
  static constexpr int voxelOf(int face, int index) {
    const int axis = face / 2;
    const int low = index & ((1 << shift(axis)) - 1);
    return low | (index - low) << bits(axis) | (face % 2 == 1 ? mask(axis) : 0);
  }

  /// What to XOR a voxel's index with to mirror the axes whose bits are set in `axes`.
  static constexpr int mirror(unsigned axes) {
    int result = 0;
    for (int axis = 0; axis < N; ++axis) {
      result |= (axes >> axis & 1U) != 0 ? mask(axis) : 0;
    }
    return result;
  }
};

template <typename Real>
struct alignas(64) Tile {
  std::array<Real, tileVoxels> times;
  /// Speed over the smallest spacing. It is 0 in walls and past the end of the grid.
  std::array<Real, tileVoxels> rates;
};

} // namespace eikonal::tiles
