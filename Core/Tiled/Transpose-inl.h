// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_TRANSPOSE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_TRANSPOSE_INL
#undef EIKONAL_TRANSPOSE_INL
#else
#define EIKONAL_TRANSPOSE_INL
#endif

#include "Core/Tiled/PaddedTile.h"

#include <hwy/highway.h>

#include <array>

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Moves values between tiles, where a vector holds neighbouring voxels, and the kernel, where it
/// holds the same voxel of as many tiles as it has lanes. Each tile is mirrored on the way: its
/// voxel i is the kernel's voxel i XOR that tile's mirror.
template <class D>
class Transposer {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;

public:
  static constexpr int lanes = static_cast<int>(hn::MaxLanes(D()));
  template <typename T>
  using ForLanes = std::array<T, lanes>;

  /// Puts value i of every source into `vectors[slots[i]]`, for each i below `count`.
  static HWY_NOINLINE void gather(const ForLanes<const Real*>& sources,
                                  const ForLanes<int>& mirrors, int count, const Slot* slots,
                                  Vector* vectors) {
    for (int first = 0; first < count; first += lanes) {
      Vector square[lanes];
      HWY_UNROLL(16)
      for (int lane = 0; lane < lanes; ++lane) {
        const Real* values = sources[lane] + (first ^ (mirrors[lane] & -lanes));
        square[lane] = mirrored(hn::Load(D(), values), mirrors[lane]);
      }
      transpose(square);
      HWY_UNROLL(16)
      for (int i = 0; i < lanes; ++i) {
        vectors[slots[first + i]] = square[i];
      }
    }
  }

  /// The reverse.
  static HWY_NOINLINE void scatter(const ForLanes<Real*>& targets, const ForLanes<int>& mirrors,
                                   int count, const Slot* slots, const Vector* vectors) {
    for (int first = 0; first < count; first += lanes) {
      Vector square[lanes];
      HWY_UNROLL(16)
      for (int i = 0; i < lanes; ++i) {
        square[i] = vectors[slots[first + i]];
      }
      transpose(square);
      HWY_UNROLL(16)
      for (int lane = 0; lane < lanes; ++lane) {
        Real* values = targets[lane] + (first ^ (mirrors[lane] & -lanes));
        hn::Store(mirrored(square[lane], mirrors[lane]), D(), values);
      }
    }
  }

private:
#if HWY_TARGET == HWY_SCALAR
  static Vector mirrored(Vector values, int /*mirror*/) {
    return values;
  }
  static void transpose(Vector* /*square*/) {}
#else
  using LaneIndex = hwy::MakeSigned<Real>;

  alignas(64) static constexpr auto mirrorOrders = [] {
    ForLanes<ForLanes<LaneIndex>> orders{};
    for (int mirror = 0; mirror < lanes; ++mirror) {
      for (int lane = 0; lane < lanes; ++lane) {
        orders[mirror][lane] = lane ^ mirror;
      }
    }
    return orders;
  }();

  static HWY_INLINE Vector mirrored(Vector values, int mirror) {
    const LaneIndex* order = mirrorOrders[mirror & (lanes - 1)].data();
    return hn::TableLookupLanes(values, hn::SetTableIndices(D(), order));
  }

#if HWY_TARGET == HWY_AVX2
  /// AVX2 moves lanes quickly only within the halves of a vector. So each quarter of the square is
  /// transposed where it lies, by riffling its rows, and then two of the quarters change places.
  static HWY_INLINE void transpose(Vector* square) {
    constexpr int half = lanes / 2;
    Vector riffled[lanes];
    HWY_UNROLL(2)
    for (int done = 1; done < half; done *= 2) {
      HWY_UNROLL(4)
      for (int i = 0; i < lanes; i += 2) {
        const int row = i / half * half + i % half / 2;
        riffled[i] = hn::InterleaveLower(D(), square[row], square[row + half / 2]);
        riffled[i + 1] = hn::InterleaveUpper(D(), square[row], square[row + half / 2]);
      }
      HWY_UNROLL(8)
      for (int i = 0; i < lanes; ++i) {
        square[i] = riffled[i];
      }
    }
    HWY_UNROLL(4)
    for (int i = 0; i < half; ++i) {
      square[i] = hn::ConcatLowerLower(D(), riffled[i + half], riffled[i]);
      square[i + half] = hn::ConcatUpperUpper(D(), riffled[i + half], riffled[i]);
    }
  }
#else
  /// Parting even from odd lanes rotates the bits of an element's index by one. As many rotations
  /// as a lane's index has bits swap rows and columns.
  template <int Done = 1>
  static HWY_INLINE void transpose(Vector* square) {
    if constexpr (Done < lanes) {
      Vector parted[lanes];
      HWY_UNROLL(8)
      for (int i = 0; i < lanes / 2; ++i) {
        parted[i] = hn::ConcatEven(D(), square[2 * i + 1], square[2 * i]);
        parted[i + lanes / 2] = hn::ConcatOdd(D(), square[2 * i + 1], square[2 * i]);
      }
      HWY_UNROLL(16)
      for (int i = 0; i < lanes; ++i) {
        square[i] = parted[i];
      }
      transpose<2 * Done>(square);
    }
  }
#endif
#endif
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
