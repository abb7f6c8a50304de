// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_TRANSPOSE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_TRANSPOSE_INL
#undef EIKONAL_TRANSPOSE_INL
#else
#define EIKONAL_TRANSPOSE_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Moves values between tiles, where neighbouring voxels lie side by side, and a sweep, where a
/// vector holds the same voxel of as many tiles as it has lanes.
///
/// Many CPUs move lanes quickly only within blocks of 128 bits. So each block of a vector is loaded
/// from a tile of its own, and the rest of the transposition stays within the blocks.
template <class D>
class Transposer {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;
  using One = hn::CappedTag<Real, 1>;

public:
  static constexpr int lanes = static_cast<int>(hn::MaxLanes(D()));
  static constexpr int run = std::min<int>(lanes, 16 / sizeof(Real)); ///< The lanes of a block.

  /// For each lane, what to XOR a voxel's index with to find its value.
  using Offsets = std::array<std::int64_t, lanes>;

  /// Loads `run` voxels from `first` on, in the other order for the lanes that are `reversed`.
  static HWY_INLINE void gather(const Real* values, const Offsets& offsets, int first,
                                hn::Mask<D> reversed, Vector* vectors) {
    std::array<Vector, run> square;
    HWY_UNROLL(4)
    for (int i = 0; i < run; ++i) {
      square[i] = loadBlocks(D(), values, &offsets[i], first);
    }
    transpose(square);
    HWY_UNROLL(4)
    for (int i = 0; i < run; ++i) {
      vectors[i] = hn::IfThenElse(reversed, square[run - 1 - i], square[i]);
    }
  }

  /// Loads one voxel.
  static HWY_INLINE void pick(const Real* values, const Offsets& offsets, int voxel,
                              Vector* vector) {
    HWY_UNROLL(16)
    for (int lane = 0; lane < lanes; ++lane) {
      hn::StoreU(hn::LoadU(One(), values + (offsets[lane] ^ voxel)), One(),
                 reinterpret_cast<Real*>(vector) + lane);
    }
  }

  /// The reverse of `gather`.
  static HWY_INLINE void scatter(Real* values, const Offsets& offsets, int first,
                                 hn::Mask<D> reversed, const Vector* vectors) {
    std::array<Vector, run> square;
    HWY_UNROLL(4)
    for (int i = 0; i < run; ++i) {
      square[i] = hn::IfThenElse(reversed, vectors[run - 1 - i], vectors[i]);
    }
    transpose(square);
    HWY_UNROLL(4)
    for (int i = 0; i < run; ++i) {
      storeBlocks(D(), square[i], values, &offsets[i], first);
    }
  }

private:
  // Some of Highway's functions are unqualified here, since the scalar target lacks them.

  template <class Tag>
  static HWY_INLINE hn::Vec<Tag> loadBlocks(Tag tag, const Real* values,
                                            const std::int64_t* offsets, int first) {
    if constexpr (hn::MaxLanes(Tag()) == run) {
      return hn::Load(tag, values + (*offsets ^ first));
    } else {
      const hn::Half<Tag> half;
      return Combine(tag, loadBlocks(half, values, offsets + hn::MaxLanes(half), first),
                     loadBlocks(half, values, offsets, first));
    }
  }

  template <class Tag>
  static HWY_INLINE void storeBlocks(Tag tag, hn::Vec<Tag> vector, Real* values,
                                     const std::int64_t* offsets, int first) {
    if constexpr (hn::MaxLanes(Tag()) == run) {
      hn::Store(vector, tag, values + (*offsets ^ first));
    } else {
      const hn::Half<Tag> half;
      storeBlocks(half, LowerHalf(half, vector), values, offsets, first);
      storeBlocks(half, UpperHalf(half, vector), values, offsets + hn::MaxLanes(half), first);
    }
  }

  /// Each riffle of the rows rotates the bits of an element's index by one.
  template <int Done = 1>
  static HWY_INLINE void transpose(std::array<Vector, run>& square) {
    if constexpr (Done < run) {
      std::array<Vector, run> riffled;
      HWY_UNROLL(2)
      for (int i = 0; i < run / 2; ++i) {
        riffled[2 * i] = InterleaveLower(D(), square[i], square[i + run / 2]);
        riffled[2 * i + 1] = InterleaveUpper(D(), square[i], square[i + run / 2]);
      }
      HWY_UNROLL(4)
      for (int i = 0; i < run; ++i) {
        square[i] = riffled[i];
      }
      transpose<2 * Done>(square);
    }
  }
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
