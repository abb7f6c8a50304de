// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_CUBE_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_CUBE_LANES_INL
#undef EIKONAL_CUBE_LANES_INL
#else
#define EIKONAL_CUBE_LANES_INL
#endif

#include "Core/Accuracy/CubeShape.h"
#include "Core/Accuracy/Kernel.h"
#include "Core/Accuracy/Update-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::high::HWY_NAMESPACE {

/// A copy of some cubes and their halos, one cube to a lane. Each is mirrored so that its front
/// enters at the low corner, and one sweep serves them all.
template <class D, int N, int Side>
class CubeLanes {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;
  using Mask = hn::Mask<D>;
  using Shape = CubeShape<N, Side>;
  using Place = typename Shape::Place;
  static constexpr int lanes = hn::MaxLanes(D());
  static constexpr int halo = Shape::halo;
  static constexpr auto order = Shape::sweepOrder();
  static constexpr auto places = Shape::outward();
  static constexpr auto lowFaces = Shape::lowFaces();

public:
  CubeLanes(const Field<Real>& field, View<const Cube> cubes)
      : field_(field), cubes_(cubes), update_(field.task.grid),
        unit_(static_cast<Real>(field.task.grid.smallestSpacing())) {
    // Spare lanes repeat the last cube, so that they hold sane numbers and settle with it.
    for (int lane = 0; lane < lanes; ++lane) {
      locate(cubes[std::min<Index>(lane, cubes.size() - 1)], lane);
    }
    load();
  }

  /// Updates every voxel once, against the cubes' own direction on the `reversed` axes. Returns the
  /// axes on which a change may matter to a voxel that the sweep had passed already.
  unsigned sweep(unsigned reversed) {
    std::array<Vector, N> unsettled;
    unsettled.fill(all(never<Real>));
    for (const Place& planned : order) {
      Place place = planned;
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        if ((reversed >> axis & 1U) != 0) {
          place.at[axis] = Shape::width - 1 - planned.at[axis];
          place.cell += (place.at[axis] - planned.at[axis]) * Shape::strides[axis];
        }
      }
      const Vector before = get(times_[place.cell]);
      const Vector change = earliestIfChanged(before, update(place));
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        if (planned.at[axis] > halo) {
          const int stride = Shape::strides[axis];
          const int passed = place.cell + ((reversed >> axis & 1U) != 0 ? stride : -stride);
          unsettled[axis] = hn::Min(unsettled[axis], ifItMatters(change, passed));
        }
      }
    }

    unsigned against = 0;
    for (int axis = 0; axis < N; ++axis) {
      against |= hn::AllFalse(D(), unsettled[axis] < all(never<Real>)) ? 0U : 1U << axis;
      put(unsettled[axis], unsettled_[axis]);
    }
    reversed_ = reversed;
    return against;
  }

  /// Writes the cubes back to the field.
  void store(News<Real>* news) const {
    Vector reached = all(0);
    for (const Place& place : order) {
      reached = reached + hn::IfThenElseZero(get(times_[place.cell]) < all(never<Real>), all(1)) -
                hn::IfThenElseZero(get(loaded_[place.cell]) < all(never<Real>), all(1));
    }
    Slot counts;
    put(reached, counts);
    for (int face = 0; face < 2 * N; ++face) {
      Slot exits;
      put(exitsThrough(face / 2, face % 2 == 1), exits);
      for (int lane = 0; lane < cubes_.size(); ++lane) {
        news[lane].exits[face ^ (cubes_[lane].backward >> face / 2 & 1U)] = exits[lane];
      }
    }
    Real* const times = field_.task.times.data();
    for (int lane = 0; lane < cubes_.size(); ++lane) {
      news[lane].unsettled = never<Real>;
      news[lane].backward = cubes_[lane].backward ^ reversed_;
      for (int axis = 0; axis < N; ++axis) {
        news[lane].unsettled = std::min(news[lane].unsettled, unsettled_[axis][lane]);
        news[lane].backward ^= unsettled_[axis][lane] < never<Real> ? 1U << axis : 0U;
      }
      news[lane].reached = static_cast<int>(counts[lane]);
      for (const Place& row : lowFaces[0]) {
        const Index first = rowOf(row, 0, lane);
        for (int i = 0; i < Side; ++i) {
          const Index voxel = first + steps_[0][halo + i][lane];
          if (voxel >= 0) {
            times[voxel] = times_[row.cell + i][lane];
          }
        }
      }
    }
  }

  /// The time that the first voxel of the first cube is due.
  Real firstUpdate() { return hn::GetLane(update(order[0])); }

private:
  struct alignas(sizeof(Real) * lanes) Slot : std::array<Real, lanes> {};
  using Cells = std::array<Slot, Shape::cells>;

  /// Makes the index of any voxel outside the grid negative.
  static constexpr Index outside = -(Index{1} << 60);

  static HWY_INLINE Vector all(Real value) { return hn::Set(D(), value); }
  static HWY_INLINE Vector get(const Slot& slot) { return hn::Load(D(), slot.data()); }
  static HWY_INLINE void put(Vector vector, Slot& slot) { hn::Store(vector, D(), slot.data()); }

  static HWY_INLINE Vector earliestIfChanged(Vector before, Vector now) {
    return hn::IfThenElse(before == now, all(never<Real>), hn::Min(before, now));
  }

  /// A change at this time can only matter to an open voxel that is later.
  HWY_INLINE Vector ifItMatters(Vector change, int cell) const {
    const Mask isLater = change < get(times_[cell]);
    const Mask isOpenCell = hn::Abs(get(speeds_[cell])) > all(0);
    return hn::IfThenElse(hn::And(isLater, isOpenCell), change, all(never<Real>));
  }

  /// Notes where each layer of a cube lies in the grid, and how far from the source.
  void locate(const Cube& cube, int lane) {
    const Grid& grid = field_.task.grid;
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    sourceTime_[lane] = static_cast<Real>(cube.source != nullptr ? cube.source->time : none);
    sourcePace_[lane] = cube.source != nullptr ? unit_ / field_.task.speed[cube.source->voxel] : 0;
    Index stride = 1;
    for (int axis = 0; axis < N; stride *= grid.size[axis++]) {
      const bool isMirrored = (cube.backward >> axis & 1U) != 0;
      const double source = cube.source != nullptr ? cube.source->position[axis] : none;
      const double spacing = (isMirrored ? -1 : 1) * update_.spacing(axis);
      mirrored_[axis][lane] = isMirrored ? 1 : 0;
      for (int layer = 0; layer < Shape::width; ++layer) {
        const Index at = cube.corner[axis] - halo + (isMirrored ? Shape::width - 1 - layer : layer);
        steps_[axis][layer][lane] = at >= 0 && at < grid.size[axis] ? at * stride : outside;
        offsets_[axis][layer][lane] =
            static_cast<Real>((static_cast<double>(at) - source) * spacing);
      }
    }
  }

  /// The part of a voxel's index that is due to the axes other than `along`.
  HWY_INLINE Index rowOf(const Place& place, int along, int lane) const {
    Index index = 0;
    HWY_UNROLL(4)
    for (int axis = 0; axis < N; ++axis) {
      index += axis == along ? 0 : steps_[axis][place.at[axis]][lane];
    }
    return index;
  }

  void load() {
    const Real* const times = field_.task.times.data();
    const Real* const speeds = field_.task.speed.data();
    // Each loop gathers or computes. A vector read just after its lanes were written would stall.
    for (int i = 0; i < Shape::within(2); ++i) {
      const Place& place = places[i];
      HWY_UNROLL(8)
      for (int lane = 0; lane < lanes; ++lane) {
        const Index voxel = rowOf(place, -1, lane);
        times_[place.cell][lane] = voxel >= 0 ? times[voxel] : never<Real>;
        if (i < Shape::within(1)) {
          speeds_[place.cell][lane] = voxel >= 0 ? speeds[voxel] : 0;
        }
      }
    }
    for (int i = 0; i < Shape::within(2); ++i) {
      const int cell = places[i].cell;
      setTime(cell, get(times_[cell]), distanceAt(places[i]));
    }
    for (int i = 0; i < Shape::within(1); ++i) {
      const int cell = places[i].cell;
      const Vector speed = get(speeds_[cell]);
      put(hn::IfThenElseZero(hn::And(speed > all(0), speed < all(never<Real>)), speed),
          speeds_[cell]);
    }
    for (const Place& place : order) {
      loaded_[place.cell] = times_[place.cell];
      put(all(never<Real>), startTimes_[place.cell]);
    }
    for (int lane = 0; lane < lanes; ++lane) {
      if (cubes_[std::min<Index>(lane, cubes_.size() - 1)].isNearStart) {
        markStarts(lane);
      }
    }
  }

  void markStarts(int lane) {
    for (int i = 0; i < Shape::within(1); ++i) {
      const Index voxel = rowOf(places[i], -1, lane);
      if (voxel >= 0 && field_.isStart[voxel]) {
        speeds_[places[i].cell][lane] *= -1;
        startTimes_[places[i].cell][lane] = field_.startTimes[voxel];
      }
    }
  }

  HWY_INLINE Vector distanceAt(const Place& place) const {
    Vector sum = all(0);
    HWY_UNROLL(4)
    for (int axis = 0; axis < N; ++axis) {
      const Vector offset = get(offsets_[axis][place.at[axis]]);
      sum = sum + offset * offset;
    }
    return hn::Sqrt(sum);
  }

  /// At the source itself the pace is 0 / 0, and its limit is the slowness there. If another front
  /// came first, it is infinite, and no update uses it.
  HWY_INLINE void setTime(int cell, Vector time, Vector distance) {
    const Vector elapsed = time - get(sourceTime_);
    const Mask isSource = hn::And(distance == all(0), elapsed == all(0));
    put(time, times_[cell]);
    put(hn::IfThenElse(isSource, get(sourcePace_), elapsed / distance), paces_[cell]);
  }

  HWY_INLINE Vector update(const Place& place) {
    const int cell = place.cell;
    std::array<typename Update<D, N>::Side, N> sides;
    HWY_UNROLL(4)
    for (int axis = 0; axis < N; ++axis) {
      // A tie goes to the side that is low in the grid, whether or not the cube is mirrored.
      const int stride = Shape::strides[axis];
      const Vector low = get(times_[cell - stride]);
      const Vector high = get(times_[cell + stride]);
      const Mask isHigh = hn::Or(high < low, hn::And(high == low, get(mirrored_[axis]) > all(0)));
      const Vector offset = get(offsets_[axis][place.at[axis]]);
      sides[axis] = {hn::Min(low, high),
                     pick(isHigh, times_, cell, 2 * stride),
                     pick(isHigh, paces_, cell, stride),
                     pick(isHigh, paces_, cell, 2 * stride),
                     pick(isHigh, speeds_, cell, stride),
                     pick(isHigh, speeds_, cell, -stride),
                     hn::IfThenElse(isHigh, hn::Neg(offset), offset)};
    }
    const Vector speed = hn::Abs(get(speeds_[cell]));
    const Vector distance = distanceAt(place);
    const Vector slowness = all(1) / speed;
    const Vector due = update_(
        {speed, all(unit_) * slowness, slowness, get(sourceTime_), distance, all(1) / distance},
        sides);
    const Vector time = hn::Min(due, get(startTimes_[cell]));
    setTime(cell, time, distance);
    return time;
  }

  static HWY_INLINE Vector pick(Mask isHigh, const Cells& cells, int cell, int reach) {
    return hn::IfThenElse(isHigh, get(cells[cell + reach]), get(cells[cell - reach]));
  }

  /// The earliest time on a face through which a change may matter to the next cube. The layer
  /// behind the face counts too, since second-order differences read it.
  Vector exitsThrough(int axis, bool isHigh) const {
    const int outward = isHigh ? Shape::strides[axis] : -Shape::strides[axis];
    Vector earliest = all(never<Real>);
    for (const Place& place : lowFaces[axis]) {
      const int cell = place.cell + (isHigh ? (Side - 1) * outward : 0);
      const Vector before = get(loaded_[cell]);
      const Vector now = get(times_[cell]);
      const Vector behind =
          earliestIfChanged(get(loaded_[cell - outward]), get(times_[cell - outward]));
      const Vector change =
          hn::IfThenElse(behind < now, hn::Min(before, now), earliestIfChanged(before, now));
      earliest = hn::Min(earliest, ifItMatters(change, cell + outward));
    }
    return earliest;
  }

  template <typename T>
  using ForLayers = std::array<std::array<T, Shape::width>, N>;

  Cells times_;
  Cells paces_;
  Cells speeds_; ///< 0 in a wall, and negative at a start.
  Cells loaded_; ///< The times before any sweep.
  Cells startTimes_;
  ForLayers<Slot> offsets_;                   ///< From the source.
  ForLayers<std::array<Index, lanes>> steps_; ///< Summed over the axes, a voxel's index.
  std::array<Slot, N> mirrored_;
  Slot sourceTime_;
  Slot sourcePace_;
  std::array<Slot, N> unsettled_; ///< After the last sweep, on each axis.
  unsigned reversed_ = 0;         ///< In the last sweep.
  const Field<Real>& field_;
  View<const Cube> cubes_;
  Update<D, N> update_;
  Real unit_;
};

} // namespace eikonal::high::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
