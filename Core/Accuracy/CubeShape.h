#pragma once

#include <array>
#include <cstdint>

namespace eikonal::high {

/// The cells of a cube of `Side` voxels in `N` dimensions, with a halo of two beyond each face.
template <int N, int Side>
struct CubeShape {
  static constexpr int halo = 2;
  static constexpr int width = Side + 2 * halo;

  static constexpr int power(int base, int exponent) {
    return exponent == 0 ? 1 : base * power(base, exponent - 1);
  }

  static constexpr int voxels = power(Side, N);
  static constexpr int faceVoxels = voxels / Side;
  static constexpr int cells = power(width, N); ///< Those off two faces at once are not used.
  static constexpr std::array<int, 4> strides{1, width, power(width, 2), power(width, 3)};

  struct Place {
    int cell = 0;
    std::array<std::uint8_t, N> at{}; ///< The cube's own voxels count from `halo`.
  };

  /// The voxel with this number, when axis 0 runs fastest.
  static constexpr Place placeOf(int number) {
    Place place;
    for (int axis = 0; axis < N; ++axis, number /= Side) {
      place.at[axis] = halo + number % Side;
      place.cell += place.at[axis] * strides[axis];
    }
    return place;
  }

  /// The cube's voxels, diagonal by diagonal. Those of one diagonal do not depend on each other, so
  /// the processor overlaps their updates.
  static constexpr std::array<Place, voxels> sweepOrder() {
    std::array<Place, voxels> order{};
    int count = 0;
    for (int diagonal = N * halo; count < voxels; ++diagonal) {
      for (int number = 0; number < voxels; ++number) {
        const Place place = placeOf(number);
        int sum = 0;
        for (const int along : place.at) {
          sum += along;
        }
        if (sum == diagonal) {
          order[count++] = place;
        }
      }
    }
    return order;
  }

  /// The voxels of the low face on each axis.
  static constexpr std::array<std::array<Place, faceVoxels>, N> lowFaces() {
    std::array<std::array<Place, faceVoxels>, N> faces{};
    for (int axis = 0; axis < N; ++axis) {
      int count = 0;
      for (int number = 0; number < voxels; ++number) {
        if (placeOf(number).at[axis] == halo) {
          faces[axis][count++] = placeOf(number);
        }
      }
    }
    return faces;
  }

  /// How many cells the cube and this many layers of its halo have.
  static constexpr int within(int layers) { return voxels + layers * 2 * N * faceVoxels; }

  /// The cube's voxels, and then its halo, layer by layer.
  static constexpr std::array<Place, voxels + halo * 2 * N * faceVoxels> outward() {
    std::array<Place, within(halo)> places{};
    int count = 0;
    for (; count < voxels; ++count) {
      places[count] = placeOf(count);
    }
    const auto faces = lowFaces();
    for (int layer = 1; layer <= halo; ++layer) {
      for (int axis = 0; axis < N; ++axis) {
        for (const int shift : {-layer, Side - 1 + layer}) {
          for (Place place : faces[axis]) {
            place.at[axis] += shift;
            place.cell += shift * strides[axis];
            places[count++] = place;
          }
        }
      }
    }
    return places;
  }
};

} // namespace eikonal::high
