// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_EXITS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_EXITS_INL
#undef EIKONAL_EXITS_INL
#else
#define EIKONAL_EXITS_INL
#endif

#include "Core/Grid/Upwind.h"
#include "Core/Tiled/TileLanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

template <class V, class Mask>
HWY_INLINE V earlierIf(Mask counts, V time, V earliest) {
  return hn::IfThenElse(counts, hn::Min(time, earliest), earliest);
}

/// Where changes leave the tiles in the lanes, and so which tiles have to be solved next.
template <class D, int N, int Halo>
class Exits {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;
  using Lanes = TileLanes<D, N, Halo>;
  using Padded = PaddedTile<N, Halo>;
  static constexpr int lanes = Lanes::lanes;
  static constexpr int inward =
      2 * N; ///< Counts as a last face, across which lies the tile itself.

public:
  /// `changes` has the time at which each voxel's change takes effect, or infinity.
  template <class Update>
  HWY_NOINLINE Exits(const Lanes& tiles, const Update& update, const Vector* changes,
                     Vector unsettled)
      : tiles_(tiles) {
    Vector turns = hn::Zero(D());
    HWY_UNROLL(1)
    for (int axis = 0; axis < N; ++axis) {
      const FaceTimes low = readFace(update, changes, 2 * axis);
      const FaceTimes high = readFace(update, changes, 2 * axis + 1);
      note(2 * axis, hn::IfThenElse(tiles.isMirrored(axis), high.exit, low.exit));
      note(2 * axis + 1, hn::IfThenElse(tiles.isMirrored(axis), low.exit, high.exit));
      turns = hn::Add(turns, hn::IfThenElseZero(hn::Lt(high.earliest, low.earliest),
                                                hn::Set(D(), static_cast<Real>(1 << axis))));
    }
    note(inward, unsettled);
    hn::Store(turns, D(), turns_);
  }

  /// One loop over all exits has only one branch that cannot be predicted.
  HWY_NOINLINE void wake(const Tiling& tiling, Batch& batch) const {
    std::array<Index, inward + 1> steps{};
    for (int face = 0; face < inward; ++face) {
      steps[face] = tiling.neighbour(0, face);
    }
    QueuedTile* next = &batch.wakes[batch.wakeCount];
    for (std::size_t word = 0; word < bits_.size(); ++word) {
      for (std::uint64_t bits = bits_[word]; bits != 0; bits &= bits - 1) {
        const auto bit = 64 * word + hwy::Num0BitsBelowLS1Bit_Nonzero64(bits);
        const auto face = static_cast<unsigned>(bit / lanes);
        const int lane = static_cast<int>(bit % lanes);
        const unsigned own = tiles_.heading(lane) ^ static_cast<int>(turns_[lane]);
        const unsigned outward = ((own | 1U << face / 2) ^ face % 2 << face / 2) % (1U << N);
        *next++ = {tiles_.tile(lane) + steps[face], Wake(times_[face][lane], outward)};
      }
    }
    batch.wakeCount = static_cast<int>(next - batch.wakes.data());
  }

private:
  struct FaceTimes {
    Vector earliest;
    Vector exit; ///< The earliest change that matters to the tile across, or infinity.
  };

  template <class Update>
  static HWY_INLINE FaceTimes readFace(const Update& update, const Vector* changes, int face) {
    const auto [first, size, outward] = Padded::faces[face];
    const int mask = Padded::shape.mask(face / 2);
    FaceTimes found{hn::Set(D(), never<Real>), hn::Set(D(), never<Real>)};
    HWY_UNROLL(4)
    for (int i = 0; i < size; ++i) {
      const auto& across = Padded::cells[first + i];
      const Vector time = update.time(across.slot - outward);
      Vector change = changes[across.voxel ^ mask];
      if constexpr (Halo > 1) {
        // The second layer is read only through a first that is later.
        const Vector inner = changes[across.voxel ^ mask ^ (mask & -mask)];
        change = earlierIf(hn::Lt(inner, time), time, change);
      }
      found = {hn::Min(found.earliest, time),
               earlierIf(hn::Lt(change, update.deadline(across.slot)), change, found.exit)};
    }
    return found;
  }

  HWY_INLINE void note(int face, Vector times) {
    hn::Store(times, D(), times_[face]);
    std::array<std::uint8_t, 8> bytes{};
    const auto leaves =
        hn::And(hn::Lt(times, hn::Set(D(), never<Real>)), hn::FirstN(D(), tiles_.tiles().size()));
    hn::StoreMaskBits(D(), leaves, bytes.data());
    bits_[face * lanes / 64] |= std::uint64_t{bytes[0] + 256U * bytes[1]} << face * lanes % 64;
  }

  alignas(
      sizeof(Vector)) Real times_[inward + 1][lanes]; ///< For the faces as they lie in the grid.
  alignas(sizeof(
      Vector)) Real turns_[lanes]; ///< The axes on which each front heads backward in its lane.
  std::array<std::uint64_t, ((inward + 1) * lanes + 63) / 64> bits_{}; ///< For each finite time.
  const Lanes& tiles_;
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
