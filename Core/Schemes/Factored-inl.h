// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_FACTORED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_FACTORED_INL
#undef EIKONAL_FACTORED_INL
#else
#define EIKONAL_FACTORED_INL
#endif

#include "Core/Schemes/Upwind-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

/// The second-order, factored update of one voxel in each lane.
///
/// Near a point source T has a cone's tip, on which no difference is accurate. So T is written as
/// t + r * pace, with the source's time t and the distance r to it, and only the smooth pace is
/// differenced (Fomel, Luo and Zhao's factored equation). Lengths are in smallest spacings.
///
/// The result is later than every time that it depends on, to the last bit. All else relies on it.
template <class D, int N>
class FactoredUpdate {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;
  using Mask = hn::Mask<D>;

public:
  /// A voxel's neighbours on one axis.
  struct Axis {
    Vector lowSpeed, highSpeed; ///< Negative at a start, and 0 behind a jump in the speed.
    Vector across;              ///< The squared slope to assume while neither is upwind.
  };

  /// What no time changes, and so holds for all sweeps of a tile.
  struct Voxel {
    Vector speed;           ///< 0 in a wall.
    Vector slowness;        ///< 1 / speed.
    Vector crossing;        ///< The time to cross the smallest spacing.
    Vector rate;            ///< Its reciprocal.
    Vector distance;        ///< From the source.
    Vector inverseDistance; ///< Its reciprocal.
    std::array<Axis, N> axes;
  };

  /// The next two voxels on the earlier side of an axis.
  struct Side {
    Vector time, farTime;
    Vector pace, farPace;
    Vector speed;  ///< Of the nearer one, as in `Axis`.
    Vector offset; ///< Of the voxel from the source, counted away from this side.
  };

  explicit FactoredUpdate(const Grid& grid) : unit_(static_cast<Real>(grid.smallestSpacing())) {
    for (int axis = 0; axis < N; ++axis) {
      const Real spacing = spacing_[axis] =
          static_cast<Real>(grid.spacing[axis] / grid.smallestSpacing());
      lengths_[axis] = {all(spacing), all(1 / spacing), all(Real{0.5} / spacing),
                        all(Real{0.25} / spacing), all(spacing * Real{0.9999})};
    }
  }

  Real unit() const { return unit_; } ///< The smallest spacing.
  Real spacing(int axis) const { return spacing_[axis]; }

  /// Fills in all but the axes.
  HWY_INLINE void prepare(Voxel& voxel, Vector speed, Vector distance) const {
    voxel.speed = speed;
    voxel.slowness = all(1) / speed;
    voxel.crossing = all(unit_) * voxel.slowness;
    voxel.rate = all(1) / voxel.crossing;
    voxel.distance = distance;
    voxel.inverseDistance = all(1) / distance;
  }

  /// Fills in an axis, from the neighbours' speeds and the voxel's offset from the source.
  HWY_INLINE void prepareAxis(Voxel& voxel, int axis, Vector low, Vector high,
                              Vector offset) const {
    Axis& own = voxel.axes[axis];
    own.lowSpeed = hn::IfThenElseZero(isAlike(hn::Abs(low), voxel.speed), low);
    own.highSpeed = hn::IfThenElseZero(isAlike(hn::Abs(high), voxel.speed), high);
    own.across = acrossOf(voxel, own, offset, lengths_[axis]);
  }

  /// Infinity for a wall, or a voxel with no reached neighbour. `sourceTime` is NaN if there is no
  /// source.
  HWY_INLINE Vector operator()(const Voxel& voxel, Vector sourceTime,
                               const std::array<Side, N>& sides) const {
    std::array<Term, N> terms;
    Vector allAcross = all(0);
    HWY_UNROLL(4)
    for (int axis = 0; axis < N; ++axis) {
      terms[axis] = termOf(voxel, sourceTime, sides[axis], axis);
      allAcross = allAcross + terms[axis].across;
    }
    sort(terms);

    const Term& first = terms[0];
    Sum sum{first.weight, first.lead, all(0), first.factoring * (allAcross - first.across)};
    Vector x = sum.mean + root((all(1) - sum.across) / sum.weight);
    Vector time = first.time + x * voxel.crossing;
    time = hn::IfThenElse(time > first.time, time, justAfter(first.time));
    HWY_UNROLL(4)
    for (int k = 1; k < N; ++k) {
      const Term& term = terms[k];
      const Vector level = (term.time - first.time) * voxel.rate + term.lead;
      const Vector gap = level - sum.mean;
      const Vector inverse = all(1) / (sum.weight + term.weight);
      const Vector shift = gap * (term.weight * inverse);
      const Sum wider{sum.weight + term.weight, sum.mean + shift,
                      sum.spread + gap * sum.weight * shift,
                      hn::Max(sum.across - term.across, all(0))};
      const Vector widerX = wider.mean + root((all(1) - wider.across - wider.spread) * inverse);
      const Vector widerTime = first.time + widerX * voxel.crossing;

      // An axis joins if it is upwind both before and after.
      const Mask joins = hn::And(hn::And(term.time < time, level < x), term.time < widerTime);
      sum = {hn::IfThenElse(joins, wider.weight, sum.weight),
             hn::IfThenElse(joins, wider.mean, sum.mean),
             hn::IfThenElse(joins, wider.spread, sum.spread),
             hn::IfThenElse(joins, wider.across, sum.across)};
      x = hn::IfThenElse(joins, widerX, x);
      time = hn::IfThenElse(joins, widerTime, time);
    }
    return hn::IfThenElse(hn::And(voxel.speed > all(0), time < all(never<Real>)), time,
                          all(never<Real>));
  }

private:
  /// An axis's spacing h, as the update needs it.
  struct Lengths {
    Vector spacing, inverse, halfInverse, quarterInverse, nearlySpacing;
  };

  /// An axis's part in the equation. Its slope, as a share of the voxel's slowness, is
  /// sqrt(weight) * (x - lead) at x crossings after the neighbour's time.
  struct Term {
    Vector time, lead, weight;
    Vector across;    ///< As in `Axis`.
    Vector factoring; ///< 1 or 0.
  };

  /// The squared slopes at x crossings after the first neighbour's time, which must add up to 1:
  /// weight * (x - mean)^2 + spread for the axes that have joined, and `across` for the others.
  struct Sum {
    Vector weight, mean, spread, across;
  };

  static HWY_INLINE Vector all(Real value) { return hn::Set(D(), value); }

  static HWY_INLINE Vector root(Vector value) { return hn::Sqrt(hn::Max(value, all(0))); }

  /// Whether two speeds can be samples of one smooth function.
  static HWY_INLINE Mask isAlike(Vector a, Vector b) {
    return hn::And(a < b * all(1.5), b < a * all(1.5));
  }

  /// Where T is least along an axis, a voxel has no upwind neighbour on it, and yet a slope, since
  /// the least value lies between centres. Ignoring that slope near a source costs half an order of
  /// accuracy. This takes it from the ray's circle in a speed that varies linearly.
  static HWY_INLINE Vector acrossOf(const Voxel& voxel, const Axis& axis, Vector straight,
                                    const Lengths& h) {
    const Vector behind = hn::Abs(axis.lowSpeed);
    const Vector ahead = hn::Abs(axis.highSpeed);
    const Mask hasBehind = behind > all(0);
    const Mask hasAhead = ahead > all(0);
    const Vector rise = hn::IfThenElse(hasAhead, ahead, voxel.speed) -
                        hn::IfThenElse(hasBehind, behind, voxel.speed);
    const Vector scale =
        hn::IfThenElse(hn::And(hasBehind, hasAhead), h.quarterInverse, h.halfInverse);
    const Vector bent =
        straight - voxel.distance * voxel.distance * (rise * voxel.slowness) * scale;
    // No ray bends through a wall or out of the grid.
    const Mask isFree = hn::Or(hn::And(bent > all(0), hasBehind), hn::And(bent < all(0), hasAhead));
    const Vector offset = hn::IfThenElse(isFree, bent, straight);
    const Vector cosine = offset * voxel.inverseDistance;
    return hn::IfThenElseZero(hn::Abs(offset) < h.nearlySpacing, cosine * cosine);
  }

  HWY_INLINE Term termOf(const Voxel& voxel, Vector sourceTime, const Side& side, int axis) const {
    const Lengths& h = lengths_[axis];
    // Second order needs a front that has passed both voxels in turn, and no jump in the speed.
    const Mask isSecond = hn::And(side.farTime < side.time, all(0) < side.speed);
    const Vector plainFactor = all(1) + hn::IfThenElseZero(isSecond, all(0.5));
    const Vector plainLead = hn::IfThenElseZero(isSecond, side.time - side.farTime) * all(1.0 / 3);

    const Vector cosine = side.offset * voxel.inverseDistance;
    const Vector factor = plainFactor + h.spacing * cosine * voxel.inverseDistance;
    const Vector pace =
        plainFactor * side.pace + hn::IfThenElseZero(isSecond, side.pace - side.farPace) * all(0.5);
    const Vector lead = voxel.distance * pace / factor - (side.time - sourceTime);

    // A pace far from the voxel's own slowness, or a front that runs at the source, tells of
    // another front or of a barrier on the way. Factoring would then add more error than it takes
    // away.
    const Vector leeway = hn::Min(voxel.distance * h.quarterInverse + all(0.25), all(3));
    const Mask isOfSource = hn::And(hn::Abs(pace * voxel.rate - plainFactor) < leeway * plainFactor,
                                    factor > plainFactor * all(0.8));
    const Mask isFactored = hn::AndNot(side.speed == all(0), isOfSource);
    const Vector slope = hn::IfThenElse(isFactored, factor, plainFactor) * h.inverse;
    return {side.time, hn::IfThenElse(isFactored, lead, plainLead) * voxel.rate, slope * slope,
            voxel.axes[axis].across, hn::IfThenElseZero(isFactored, all(1))};
  }

  /// Earliest first. Equal times keep their order, whatever the later ones are.
  static HWY_INLINE void sort(std::array<Term, N>& terms) {
    HWY_UNROLL(4)
    for (int sorted = 0; sorted + 1 < N; ++sorted) {
      HWY_UNROLL(4)
      for (int k = N - 1; k > sorted; --k) {
        Term& low = terms[k - 1];
        Term& high = terms[k];
        const Mask swaps = high.time < low.time;
        const Vector earlier = hn::Min(low.time, high.time);
        high.time = hn::Max(low.time, high.time);
        low.time = earlier;
        swapIf(swaps, low.lead, high.lead);
        swapIf(swaps, low.weight, high.weight);
        swapIf(swaps, low.across, high.across);
        swapIf(swaps, low.factoring, high.factoring);
      }
    }
  }

  static HWY_INLINE void swapIf(Mask swaps, Vector& a, Vector& b) {
    const Vector oldA = a;
    a = hn::IfThenElse(swaps, b, a);
    b = hn::IfThenElse(swaps, oldA, b);
  }

  Real unit_;
  std::array<Real, N> spacing_{};
  std::array<Lengths, N> lengths_;
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
