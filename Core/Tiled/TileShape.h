#pragma once

namespace eikonal::tiles {

/// Every tile has this many voxels, whatever its dimension.
constexpr int tileVoxels = 64;

/// A tile of 64, 8x8, 4x4x4 or 4x4x2x2 voxels. Each axis owns some of the six bits of a voxel's
/// index, so mirroring the tile on an axis is an XOR with that axis's mask.
/// Face 2d is the low end of axis d, and 2d + 1 its high end.
struct TileShape {
  int dimensions;

  constexpr int bits(int axis) const { return shift(axis + 1) - shift(axis); }
  constexpr int shift(int axis) const {
    return dimensions == 1               ? 6 * axis
           : dimensions == 2             ? 3 * axis
           : dimensions == 3 || axis < 3 ? 2 * axis
                                         : axis + 2;
  }
  constexpr int side(int axis) const { return 1 << bits(axis); }
  constexpr int mask(int axis) const { return (side(axis) - 1) << shift(axis); }
  constexpr int coordinate(int voxel, int axis) const {
    return (voxel & mask(axis)) >> shift(axis);
  }
  constexpr int faceVoxels(int axis) const { return tileVoxels / side(axis); }

  /// How many layers lie between a face and a voxel.
  constexpr int depthBelow(int face, int voxel) const {
    return coordinate(face % 2 == 0 ? voxel : ~voxel, face / 2);
  }

  /// The voxel that has this index on this face.
  constexpr int voxelOf(int face, int index) const {
    const int axis = face / 2;
    const int low = index & ((1 << shift(axis)) - 1);
    return low | (index - low) << bits(axis) | (face % 2 == 1 ? mask(axis) : 0);
  }

  /// What to XOR a voxel's index with to mirror the axes whose bits are set in `axes`.
  constexpr int mirror(unsigned axes) const {
    int result = 0;
    for (int axis = 0; axis < dimensions; ++axis) {
      result |= (axes >> axis & 1U) != 0 ? mask(axis) : 0;
    }
    return result;
  }
};

} // namespace eikonal::tiles
