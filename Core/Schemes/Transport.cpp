#include "Core/Schemes/Transport.h"

#include "Core/Grid/Dimensions.h"
#include "Core/Tiled/PeriodicHalo.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Schemes/Transport.cpp"
#include <hwy/foreach_target.h> // Compiles the rest of this file once for each vector target.

#include "Core/Schemes/Upwind-inl.h"
#include "Core/Tiled/OneVoxel-inl.h"
#include "Core/Tiled/SweptScheme-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

template <typename Real, int N>
class Transport final : public SweptScheme<Transport<Real, N>, hn::CappedTag<Real, 8>, N> {
  static constexpr Real unknown = std::numeric_limits<Real>::lowest();
  static constexpr Real awaited =
      std::numeric_limits<Real>::max(); ///< From another rank, or across a periodic border.

public:
  Transport(const TimeField<Real>& field, Blend blend, const Subdomain& subdomain, Monitor& monitor)
      : Transport::SweptScheme(field.grid, unknown), times_(this->tiling, never<Real>),
        weights_(weightsOf<Real>(field.grid)), blend_(blend), corner_(subdomain.corner) {
    const auto cut = [cutoff = field.cutoff](View<Real> read) {
      for (Real& time : read) {
        time = time <= cutoff ? time : never<Real>;
      }
    };
    times_.readAll(field.times.data(), field.written, cut, monitor);
    PeriodicHalo(this->tiling, 1).fill(times_);
    this->unsetGhost = awaited;
    for (const Index voxel : subdomain.halo) {
      this->values.set(this->tiling.placeOf(voxel), awaited);
    }
  }

  static constexpr Index batchCost = 24;

  const TileStore<Real>& times() const override { return times_; }

  HWY_NOINLINE void relax(Place place, Real /*now*/, Band& band) {
    if (this->values[place] == unknown && times_[place] < never<Real>) {
      using One = hn::CappedTag<Real, 1>;
      const OneVoxel<One, N, 1> voxel(this->tiling, place);
      Lanes<One> lane(*this);
      voxel.template load<1>(this->values, lane.values);
      lane.load(voxel);
      if (const Real value = hn::GetLane(lane.relax(place.voxel, voxel.slot)); value != unknown) {
        this->values.set(place, value);
        band.push({times_[place], place});
      }
    }
  }

  template <class D>
  class Lanes {
    using Vector = hn::Vec<D>;
    using Mask = hn::Mask<D>;
    using Padded = PaddedTile<N, 1>;
    using ForAxes = std::array<Vector, N>;
    static constexpr int lanes = hn::MaxLanes(D());

  public:
    static constexpr int halo = 1;
    static constexpr int inputHalo = 1;

    explicit Lanes(const Transport& scheme) : scheme_(scheme) {
      deadlines_[Padded::nowhere] = all(-never<Real>);
    }

    template <class Tiles>
    HWY_NOINLINE void load(const Tiles& tiles) {
      tiles.template load<inputHalo>(scheme_.times_, times_);
      for (int axis = 0; axis < N; ++axis) {
        isMirrored_[axis] = tiles.isMirrored(axis);
      }
      for (int lane = 0; lane < lanes && scheme_.blend_ == Blend::OneDonor; ++lane) {
        findPhases(tiles, lane);
      }
      // A little after the voxel's own time, since a plateau takes values from its own level.
      tiles.template forSlots<1>([&](int slot, const auto& /*at*/) HWY_ATTR {
        const Vector time = times_[slot];
        deadlines_[slot] =
            hn::IfThenElse(hn::And(values[slot] == all(unknown), time < all(never<Real>)),
                           justAfter(time), all(-never<Real>));
      });
    }

    const TileStore<Real>& input() const { return scheme_.times_; }

    HWY_INLINE Vector relax(int voxel, int slot) {
      const Mask isDue = deadlines_[slot] > all(-never<Real>);
      if (hn::AllFalse(D(), isDue)) {
        return values[slot];
      }
      ForAxes shares;
      ForAxes donors;
      Vector total = all(0);
      Vector phase = all(0); // Moves by one golden step with each step along a trail.
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        const int low = slot - Padded::stride(axis);
        const int high = slot + Padded::stride(axis);
        const Mask isHigh = isEarlier<D>(times_[high], times_[low], isMirrored_[axis]);
        const Vector rise = times_[slot] - hn::Min(times_[low], times_[high]);
        shares[axis] = hn::IfThenElseZero(rise > all(0), rise * all(scheme_.weights_[axis]));
        donors[axis] = hn::IfThenElse(isHigh, values[high], values[low]);
        total = total + shares[axis];
        const Vector own = hn::Load(D(), phases_[axis][Padded::cells[voxel].at[axis]]);
        phase = phase + hn::IfThenElse(isHigh, hn::Neg(own), own);
      }
      Vector value = scheme_.blend_ == Blend::Mean
                         ? meanOf(donors, shares, total)
                         : oneOf(donors, shares, total * (phase - hn::Floor(phase)));
      if (const Mask isLevel = hn::And(isDue, total == all(0)); !hn::AllFalse(D(), isLevel)) {
        value = hn::IfThenElse(isLevel, fromPlateau(slot), value);
      }
      const Mask isFound = hn::AndNot(isMissing(value), isDue);
      deadlines_[slot] = hn::IfThenElse(isFound, all(-never<Real>), deadlines_[slot]);
      return values[slot] = hn::IfThenElse(isFound, value, values[slot]);
    }

    HWY_INLINE Vector time(int slot) const { return times_[slot]; }
    HWY_INLINE Vector deadline(int slot) const { return deadlines_[slot]; }

    static HWY_INLINE Mask progress(Vector before, Vector now) {
      return hn::AndNot(now == all(unknown), before == all(unknown));
    }

    HWY_INLINE Change<D> change(Vector before, Vector now, int slot, Vector deadline) const {
      return {hn::And(progress(before, now), times_[slot] < deadline), times_[slot]};
    }

    Vector values[Padded::slots];

  private:
    static HWY_INLINE Vector all(Real value) { return hn::Set(D(), value); }
    static HWY_INLINE Mask isMissing(Vector value) { return hn::Abs(value) == all(awaited); }

    /// Rounding never takes it outside its donors' range.
    static HWY_INLINE Vector meanOf(const ForAxes& donors, const ForAxes& shares, Vector total) {
      Vector mean = all(0);
      Vector least = all(never<Real>);
      Vector most = all(-never<Real>);
      Mask lacksOne = hn::FirstN(D(), 0);
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        const Mask gives = shares[axis] > all(0);
        mean = mean + hn::IfThenElseZero(gives, shares[axis] / total * donors[axis]);
        least = hn::IfThenElse(hn::And(gives, donors[axis] < least), donors[axis], least);
        most = hn::IfThenElse(hn::And(gives, donors[axis] > most), donors[axis], most);
        lacksOne = hn::Or(lacksOne, hn::And(gives, isMissing(donors[axis])));
      }
      mean = hn::IfThenElse(mean < least, least, hn::IfThenElse(mean > most, most, mean));
      return hn::IfThenElse(lacksOne, all(unknown), mean);
    }

    /// The donor in whose share the lot falls.
    static HWY_INLINE Vector oneOf(const ForAxes& donors, const ForAxes& shares, Vector lot) {
      Vector value = all(unknown);
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        value = hn::IfThenElse(hn::And(lot >= all(0), shares[axis] > all(0)), donors[axis], value);
        lot = lot - shares[axis];
      }
      return value;
    }

    /// Behind a very slow voxel a step can be too small to change a time, and leave no neighbour
    /// upwind. Such a voxel takes the value of any neighbour that is no later.
    HWY_INLINE Vector fromPlateau(int slot) const {
      Vector value = all(unknown);
      for (int face = 0; face < 2 * N; ++face) {
        const int next = slot + (face % 2 == 0 ? -1 : 1) * Padded::stride(face / 2);
        value = hn::IfThenElse(hn::AndNot(isMissing(values[next]), times_[next] <= times_[slot]),
                               values[next], value);
      }
      return value;
    }

    /// Multiples of the golden ratio spread most evenly over [0, 1). They are cut to 20 bits, so
    /// that their sums are exact.
    template <class Tiles>
    HWY_INLINE void findPhases(const Tiles& tiles, int lane) {
      constexpr std::uint32_t goldenStep = 0x9E3779B9U;
      const Coordinates corner = scheme_.tiling.cornerOf(tiles.tile(lane));
      const unsigned heading = tiles.heading(lane);
      for (int axis = 0; axis < N; ++axis) {
        const Real scale = (heading >> axis & 1U) != 0 ? Real{-0x1p-20} : Real{0x1p-20};
        for (Index layer = tiles.layers(axis).first + 1; layer + 1 < tiles.layers(axis).last;
             ++layer) {
          const auto at = static_cast<std::uint32_t>(scheme_.corner_[axis] + corner[axis] +
                                                     Padded::offsetOf(axis, layer, heading));
          phases_[axis][layer][lane] =
              static_cast<Real>(static_cast<int>(at * goldenStep >> 12U)) * scale;
        }
      }
    }

    Vector times_[Padded::slots];
    Vector deadlines_[Padded::slots];
    alignas(sizeof(Vector)) Real phases_[N][TileShape{N}.side(0) + 2][lanes]{};
    Mask isMirrored_[N];
    const Transport& scheme_;
  };

private:
  TileStore<Real> times_; ///< Infinite where the front did not arrive.
  Weights<Real> weights_;
  Blend blend_;
  Coordinates corner_;
};

template <typename Real>
std::unique_ptr<Scheme<Real>> makeTransport(const TimeField<Real>& field, Blend blend,
                                            const Subdomain& subdomain, Monitor& monitor) {
  return withDimensions(field.grid, [&](auto n) -> std::unique_ptr<Scheme<Real>> {
    return std::make_unique<Transport<Real, decltype(n)::value>>(field, blend, subdomain, monitor);
  });
}

auto transportMakers() {
  return std::tuple(&makeTransport<float>, &makeTransport<double>);
}

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eikonal::tiles {

HWY_EXPORT(transportMakers);

template <typename Real>
std::unique_ptr<Scheme<Real>> transport(const TimeField<Real>& field, Blend blend,
                                        const Subdomain& subdomain, Monitor& monitor) {
  return std::get<std::is_same_v<Real, double>>(HWY_DYNAMIC_DISPATCH(transportMakers)())(
      field, blend, subdomain, monitor);
}

template std::unique_ptr<Scheme<float>> transport(const TimeField<float>&, Blend, const Subdomain&,
                                                  Monitor&);
template std::unique_ptr<Scheme<double>> transport(const TimeField<double>&, Blend,
                                                   const Subdomain&, Monitor&);

} // namespace eikonal::tiles
#endif
