// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_STENCIL_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_STENCIL_LANES_INL
#undef EIKONAL_STENCIL_LANES_INL
#else
#define EIKONAL_STENCIL_LANES_INL
#endif

#include "Core/Anisotropy/Selling.h"
#include "Core/Schemes/Upwind-inl.h"
#include "Core/Tiled/TileShape.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

/// The update of one voxel's stencil in each lane.
template <typename Real>
struct alignas(64) StencilLanes {
  using D = hn::CappedTag<Real, 8>;
  static constexpr int lanes = hn::MaxLanes(D());

  std::array<std::array<Real, lanes>, sellingTerms> earlier; ///< Of each term's two neighbours.
  std::array<std::array<Real, lanes>, sellingTerms> rates;
  std::array<Real, lanes> before;
  std::array<Real, lanes> time;

  /// For each lane's sweep: the latest time that it has passed, and the earliest to which a later
  /// voxel then fell. The tile has yet to pass that on within itself.
  std::array<Real, lanes> latest;
  std::array<Real, lanes> unsettled;

  void restart(int lane) {
    latest[lane] = -never<Real>;
    unsettled[lane] = never<Real>;
  }

  /// Lowers `time` to what the terms give.
  HWY_INLINE void update() {
    using Vector = hn::Vec<D>;
    std::array<Vector, sellingTerms> times;
    std::array<Vector, sellingTerms> weights;
    Vector fastest = hn::Zero(D());
    for (int term = 0; term < sellingTerms; ++term) {
      times[term] = hn::Load(D(), earlier[term].data());
      weights[term] = hn::Load(D(), rates[term].data());
      fastest = hn::Max(fastest, weights[term]);
    }
    const Vector crossing = hn::Set(D(), 1) / fastest;
    for (Vector& weight : weights) {
      weight = (weight * crossing) * (weight * crossing);
    }
    const Vector found = WeightedUpdate<D, sellingTerms>(weights)(times, fastest, crossing);
    const auto load = [](const auto& values) HWY_ATTR { return hn::Load(D(), values.data()); };
    const Vector now = hn::IfThenElse(found < load(time), found, load(time));
    const Vector bar = hn::Min(hn::Min(load(before), load(latest)), load(unsettled));
    hn::Store(now, D(), time.data());
    hn::Store(hn::IfThenElse(now < bar, now, load(unsettled)), D(), unsettled.data());
    hn::Store(hn::Max(now, load(latest)), D(), latest.data());
  }
};

/// Passes over the times of one tile. A set of its voxels has a bit for each.
template <typename Real>
struct TileTimes {
  using D = typename StencilLanes<Real>::D;
  static constexpr int lanes = hn::MaxLanes(D());

  static HWY_INLINE void copy(const Real* from, Real* to) {
    HWY_UNROLL(8)
    for (int first = 0; first < tileVoxels; first += lanes) {
      hn::Store(hn::Load(D(), from + first), D(), to + first);
    }
  }

  /// `passes(tag, first)` tests a whole vector of voxels.
  template <typename Test>
  static HWY_INLINE std::uint64_t where(Test passes) {
    std::uint64_t voxels = 0;
    for (int first = 0; first < tileVoxels; first += lanes) {
      std::array<std::uint8_t, 8> bytes{};
      hn::StoreMaskBits(D(), passes(D(), first), bytes.data());
      voxels |= std::uint64_t{bytes[0]} << first;
    }
    return voxels;
  }

  /// With a `sign` of -1, it gives minus the latest.
  static HWY_INLINE Real earliest(const Real* times, std::uint64_t voxels, Real sign = 1) {
    auto least = hn::Set(D(), never<Real>);
    HWY_UNROLL(8)
    for (int first = 0; first < tileVoxels; first += lanes) {
      const std::array<std::uint8_t, 8> bits{
          static_cast<std::uint8_t>(voxels >> first & ((1U << lanes) - 1))};
      least = hn::Min(least, hn::IfThenElse(hn::LoadMaskBits(D(), bits.data()),
                                            hn::Load(D(), times + first) * hn::Set(D(), sign),
                                            hn::Set(D(), never<Real>)));
    }
    return hn::GetLane(hn::MinOfLanes(D(), least));
  }
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
