#pragma once

#include "Core/Grid/Grid.h"
#include "Core/Tiled/TileShape.h"

#include <array>
#include <cstdint>

namespace eikonal::tiles {

using Slot = std::uint16_t;

/// Where a sweep keeps a tile's voxels and the halo around them: in a box that is wider on each
/// side, so that every neighbour is a fixed number of slots away. All is found at compile time.
template <int N, int Halo>
struct PaddedTile {
  static constexpr TileShape shape{N};

  static constexpr int stride(int axis) {
    int result = 1;
    for (int inner = 0; inner < axis; ++inner) {
      result *= shape.side(inner) + 2 * Halo;
    }
    return result;
  }

  static constexpr int slotOf(int voxel) {
    int slot = 0;
    for (int axis = 0; axis < N; ++axis) {
      slot += (shape.coordinate(voxel, axis) + Halo) * stride(axis);
    }
    return slot;
  }

  static constexpr int nowhere = stride(N); ///< A slot that no voxel has.
  static constexpr int slots = nowhere + 1;

  /// The layer that a slot lies in on each axis, counted from the halo's edge.
  using Layers = std::array<std::uint8_t, N>;

  struct Cell {
    Slot voxel; ///< In its own tile.
    Slot slot;
    Layers at;
  };

  /// Where a layer of the halo behind a face begins among the cells. Layers count from 0.
  static constexpr int firstCell(int layer, int face) {
    int count = tileVoxels;
    for (int other = 0; other < 2 * N; ++other) {
      count += (layer + (other < face ? 1 : 0)) * shape.faceVoxels(other / 2);
    }
    return count;
  }

  /// The tile's voxels, and then its halo, layer by layer and face by face.
  static constexpr auto cells = [] {
    std::array<Cell, firstCell(Halo, 0)> result{};
    int count = 0;
    const auto add = [&](int voxel, int slot) {
      Cell& cell = result[count++] = {static_cast<Slot>(voxel), static_cast<Slot>(slot), {}};
      for (int axis = 0; axis < N; ++axis) {
        cell.at[axis] = static_cast<std::uint8_t>(slot % stride(axis + 1) / stride(axis));
      }
    };
    for (int voxel = 0; voxel < tileVoxels; ++voxel) {
      add(voxel, slotOf(voxel));
    }
    for (int layer = 0; layer < Halo; ++layer) {
      for (int face = 0; face < 2 * N; ++face) {
        const int outward = face % 2 == 0 ? -1 : 1;
        for (int i = 0; i < shape.faceVoxels(face / 2); ++i) {
          add(shape.voxelOf(face ^ 1, i) + outward * (layer << shape.shift(face / 2)),
              slotOf(shape.voxelOf(face, i)) + outward * (layer + 1) * stride(face / 2));
        }
      }
    }
    return result;
  }();

  struct Face {
    int first; ///< Among the cells, that of the first voxel across it.
    int size;
    int outward; ///< From a slot on the face to the one across.
  };

  static constexpr auto faces = [] {
    std::array<Face, std::size_t{2} * N> result{};
    for (int face = 0; face < 2 * N; ++face) {
      result[face] = {firstCell(0, face), shape.faceVoxels(face / 2),
                      (face % 2 == 0 ? -1 : 1) * stride(face / 2)};
    }
    return result;
  }();

  /// How far from the tile's first voxel a layer lies in the grid.
  static constexpr int offsetOf(int axis, Index layer, unsigned heading) {
    const int forward = static_cast<int>(layer) - Halo;
    return (heading >> axis & 1U) != 0 ? shape.side(axis) - 1 - forward : forward;
  }

  /// One voxel of a sweep.
  struct Step {
    Slot voxel;
    Slot slot;
    /// The neighbours that the sweep has already left behind. At the tile's edge, `nowhere`.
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
        diagonals[voxel] += shape.coordinate(voxel, axis);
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
          step.voxel = static_cast<Slot>(forward ^ shape.mirror(heading));
          step.slot = cells[step.voxel].slot;
          for (int axis = 0; axis < N; ++axis) {
            const int back = (heading >> axis & 1U) != 0 ? stride(axis) : -stride(axis);
            step.behind[axis] =
                static_cast<Slot>(shape.coordinate(forward, axis) > 0 ? step.slot + back : nowhere);
          }
        }
        ++next;
      }
    }
    return result;
  }();
};

} // namespace eikonal::tiles
