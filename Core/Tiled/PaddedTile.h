#pragma once

#include "Core/Tiled/TileShape.h"

#include <cstdint>

namespace eikonal::tiles {

using Slot = std::uint16_t;

/// For what the kernel keeps without a halo.
constexpr auto plainSlots = [] {
  std::array<Slot, tileVoxels> result{};
  for (int voxel = 0; voxel < tileVoxels; ++voxel) {
    result[voxel] = static_cast<Slot>(voxel);
  }
  return result;
}();

/// Where the kernel keeps a tile's voxels and the halo around them: in a box one voxel wider on
/// each side, so that every neighbour is a fixed number of slots away. All is found at compile
/// time.
template <int N>
struct PaddedTile {
  using Shape = TileShape<N>;

  static constexpr int stride(int axis) {
    int result = 1;
    for (int inner = 0; inner < axis; ++inner) {
      result *= Shape::side(inner) + 2;
    }
    return result;
  }

  static constexpr int slotOf(int voxel) {
    int slot = 0;
    for (int axis = 0; axis < N; ++axis) {
      slot += (Shape::coordinate(voxel, axis) + 1) * stride(axis);
    }
    return slot;
  }

  static constexpr int spareSlot = stride(N); ///< Takes what a vector carries past a small halo.
  static constexpr int slots = spareSlot + 1;

  static constexpr auto voxelSlots = [] {
    std::array<Slot, tileVoxels> result{};
    for (int voxel = 0; voxel < tileVoxels; ++voxel) {
      result[voxel] = static_cast<Slot>(slotOf(voxel));
    }
    return result;
  }();

  /// For each axis, the halo's slots: those before the low face, then those behind the high face.
  static constexpr auto haloSlots = [] {
    std::array<std::array<Slot, tileVoxels>, N> result{};
    for (int axis = 0; axis < N; ++axis) {
      const int size = Shape::faceVoxels(axis);
      for (int i = 0; i < tileVoxels; ++i) {
        result[axis][i] = static_cast<Slot>(
            i < size       ? slotOf(Shape::voxelOf(2 * axis, i)) - stride(axis)
            : i < 2 * size ? slotOf(Shape::voxelOf(2 * axis + 1, i - size)) + stride(axis)
                           : spareSlot);
      }
    }
    return result;
  }();

  /// One voxel of a sweep.
  struct Step {
    Slot voxel;
    Slot slot;
    /// The neighbours that the sweep has already left behind. At the tile's edge, the voxel itself.
    std::array<Slot, N> behind;
  };
  using Sweep = std::array<Step, tileVoxels>;

  /// A sweep for each heading. It goes diagonal by diagonal, because the voxels of a diagonal do
  /// not wait for one another, and the CPU can overlap their updates.
  static constexpr auto sweeps = [] {
    std::array<Sweep, std::size_t{1} << N> result{};
    std::array<int, tileVoxels> diagonals{};
    for (int voxel = 0; voxel < tileVoxels; ++voxel) {
      for (int axis = 0; axis < N; ++axis) {
        diagonals[voxel] += Shape::coordinate(voxel, axis);
      }
    }
    int next = 0;
    for (int diagonal = 0; next < tileVoxels; ++diagonal) {
      for (int forward = 0; forward < tileVoxels; ++forward) {
        if (diagonals[forward] != diagonal) {
          continue;
        }
        for (unsigned heading = 0; heading < result.size(); ++heading) {
          Step& step = result[heading][next];
          step.voxel = static_cast<Slot>(forward ^ Shape::mirror(heading));
          step.slot = voxelSlots[step.voxel];
          for (int axis = 0; axis < N; ++axis) {
            const int back = (heading >> axis & 1U) != 0 ? stride(axis) : -stride(axis);
            step.behind[axis] =
                static_cast<Slot>(step.slot + (Shape::coordinate(forward, axis) > 0 ? back : 0));
          }
        }
        ++next;
      }
    }
    return result;
  }();
};

} // namespace eikonal::tiles
