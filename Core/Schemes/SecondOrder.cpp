#include "Core/Schemes/SecondOrder.h"

#include "Core/Grid/Dimensions.h"
#include "Core/Tiled/PeriodicHalo.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Schemes/SecondOrder.cpp"
#include <hwy/foreach_target.h> // Compiles the rest of this file once for each vector target.

#include "Core/Schemes/Factored-inl.h"
#include "Core/Tiled/OneVoxel-inl.h"
#include "Core/Tiled/SweptScheme-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

template <typename Real, int N>
class SecondOrder final : public SweptScheme<SecondOrder<Real, N>, hn::CappedTag<Real, 8>, N> {
public:
  SecondOrder(const Task<Real>& task, Sources sources, const Subdomain& subdomain)
      : SecondOrder::SweptScheme(task.grid, never<Real>), speeds_(this->tiling, 0),
        bounds_(this->tiling, never<Real>), sources_(std::move(sources)),
        corner_(subdomain.corner) {
    const auto closeWalls = [](View<Real> read) {
      for (Real& speed : read) {
        speed = ((speed > 0) & (speed < never<Real>)) ? speed : 0;
      }
    };
    speeds_.readAll(task.speed.data(), {0, task.speed.size()}, closeWalls, task.monitor);
    forPlaces(this->tiling, task.starts, task.monitor, [&](Place place, Real time) {
      speeds_.set(place, -speeds_[place]);
      bounds_.set(place, time);
    });
    constexpr Real given = std::numeric_limits<Real>::quiet_NaN();
    for (const Index voxel : subdomain.halo) {
      bounds_.set(this->tiling.placeOf(voxel), given);
    }
    const PeriodicHalo periodic(this->tiling, 2);
    periodic.fill(speeds_);
    periodic.forGhosts([&](Place, Place ghost) { bounds_.set(ghost, given); });
  }

  static constexpr Index batchCost = 16;

  /// An estimate can rise as well as fall, so the update reads final times only.
  HWY_NOINLINE void relax(Place place, Real now, Band& band) {
    const Real before = this->values[place];
    if (before <= now || (speeds_[place] == 0 && bounds_[place] == never<Real>)) {
      return;
    }
    if (std::isnan(bounds_[place])) {
      if (before < never<Real>) {
        band.push({before, place});
      }
      return;
    }
    using One = hn::CappedTag<Real, 1>;
    const OneVoxel<One, N, 2> voxel(this->tiling, place);
    Lanes<One> lane(*this);
    voxel.template load<2>(this->values, lane.values);
    voxel.template forSlots<2>([&](int slot, const auto& /*at*/) HWY_ATTR {
      if (hn::GetLane(lane.values[slot]) > now) {
        lane.values[slot] = hn::Set(One(), never<Real>);
      }
    });
    lane.load(voxel);
    ++band.updates;
    if (const Real time = hn::GetLane(lane.relax(place.voxel, voxel.slot)); time != before) {
      this->values.set(place, time);
      band.push({time, place});
    }
  }

  std::vector<Index> rewind(double time) override {
    std::vector<Index> tiles;
    for (Index tile = 0; tile < this->tiling.count; ++tile) {
      bool hasAny = false;
      for (int voxel = 0; voxel < tileVoxels && this->values.has(tile); ++voxel) {
        if (const Real own = this->values[{tile, voxel}]; own >= time && own < never<Real>) {
          hasAny = true;
          this->values.set({tile, voxel}, std::isnan(bounds_[{tile, voxel}]) ? own : never<Real>);
        }
      }
      if (hasAny) {
        tiles.push_back(tile);
      }
    }
    return tiles;
  }

  template <class D>
  class Lanes {
    using Vector = hn::Vec<D>;
    using Mask = hn::Mask<D>;
    using Padded = PaddedTile<N, 2>;
    using Update = FactoredUpdate<D, N>;
    static constexpr int lanes = hn::MaxLanes(D());

  public:
    static constexpr int halo = 2;
    static constexpr int inputHalo = 1;

    explicit Lanes(const SecondOrder& scheme) : scheme_(scheme), update_(scheme.tiling.grid) {
      values[Padded::nowhere] = speeds_[Padded::nowhere] = all(0);
    }

    template <class Tiles>
    HWY_NOINLINE void load(const Tiles& tiles) {
      tiles.template load<inputHalo>(scheme_.speeds_, speeds_);
      hasBounds_ = false;
      for (int lane = 0; lane < lanes; ++lane) {
        hasBounds_ = hasBounds_ || scheme_.bounds_.has(tiles.tile(lane));
        locate(tiles, lane);
      }
      if (hasBounds_) {
        tiles.template load<0>(scheme_.bounds_, bounds_);
      }
      for (int axis = 0; axis < N; ++axis) {
        isMirrored_[axis] = tiles.isMirrored(axis);
      }
      tiles.template forSlots<2>([&](int slot, const auto& at)
                                     HWY_ATTR { setPace(slot, distanceAt(at)); });
      tiles.template forSlots<0>([&](int slot, const auto& at) HWY_ATTR { prepare(slot, at); });
    }

    const TileStore<Real>& input() const { return scheme_.speeds_; }

    HWY_INLINE Vector relax(int voxel, int slot) {
      const auto& at = Padded::cells[voxel].at;
      std::array<typename Update::Side, N> sides;
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        const int stride = Padded::stride(axis);
        const Mask isHigh =
            isEarlier<D>(values[slot + stride], values[slot - stride], isMirrored_[axis]);
        const Vector offset = hn::Load(D(), offsets_[axis][at[axis]]);
        sides[axis] = {hn::Min(values[slot - stride], values[slot + stride]),
                       pick(isHigh, values + slot, 2 * stride),
                       pick(isHigh, paces_ + slot, stride),
                       pick(isHigh, paces_ + slot, 2 * stride),
                       hn::IfThenElse(isHigh, voxels_[voxel].axes[axis].highSpeed,
                                      voxels_[voxel].axes[axis].lowSpeed),
                       hn::IfThenElse(isHigh, hn::Neg(offset), offset)};
      }
      Vector time = update_(voxels_[voxel], hn::Load(D(), sourceTime_), sides);
      if (hasBounds_) {
        const Vector bound = bounds_[slot];
        time = hn::IfThenElse(hn::IsNaN(bound), values[slot], hn::Min(time, bound));
      }
      values[slot] = time;
      setPace(slot, voxels_[voxel].distance);
      return time;
    }

    HWY_INLINE Vector time(int slot) const { return values[slot]; }

    HWY_INLINE Vector deadline(int slot) const {
      return hn::IfThenElse(speeds_[slot] == all(0), all(-never<Real>), values[slot]);
    }

    static HWY_INLINE Mask progress(Vector before, Vector now) { return now < before; }

    static HWY_INLINE Change<D> change(Vector before, Vector now, int /*slot*/, Vector deadline) {
      const Vector time = hn::Min(before, now);
      return {hn::AndNot(before == now, time < deadline), time};
    }

    Vector values[Padded::slots];

  private:
    static HWY_INLINE Vector all(Real value) { return hn::Set(D(), value); }

    static HWY_INLINE Vector pick(Mask isHigh, const Vector* here, int reach) {
      return hn::IfThenElse(isHigh, here[reach], here[-reach]);
    }

    /// Notes how far from its source each layer of a tile lies.
    template <class Tiles>
    HWY_INLINE void locate(const Tiles& tiles, int lane) {
      Coordinates corner = scheme_.tiling.cornerOf(tiles.tile(lane));
      for (int axis = 0; axis < N; ++axis) {
        corner[axis] += scheme_.corner_[axis];
      }
      constexpr double none = std::numeric_limits<double>::quiet_NaN();
      const Source* found = scheme_.sources_.at(corner);
      const Source source = found != nullptr ? *found : Source{{none, none, none, none}, none};
      sourceTime_[lane] = static_cast<Real>(source.time);
      for (int axis = 0; axis < N; ++axis) {
        const double spacing =
            ((tiles.heading(lane) >> axis & 1U) != 0 ? -1 : 1) * update_.spacing(axis);
        for (Index layer = tiles.layers(axis).first; layer < tiles.layers(axis).last; ++layer) {
          const Index at = corner[axis] + Padded::offsetOf(axis, layer, tiles.heading(lane));
          offsets_[axis][layer][lane] = static_cast<Real>(
              scheme_.tiling.grid.shortest(axis, static_cast<double>(at) - source.position[axis]) *
              spacing);
        }
      }
      sourcePace_[lane] = found != nullptr ? update_.unit() / scheme_.speedAt(source) : 0;
    }

    HWY_INLINE void prepare(int slot, const typename Padded::Layers& at) {
      int index = 0;
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        index |= (at[axis] - halo) << Padded::shape.shift(axis);
      }
      update_.prepare(voxels_[index], hn::Abs(speeds_[slot]), distanceAt(at));
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        update_.prepareAxis(voxels_[index], axis, speeds_[slot - Padded::stride(axis)],
                            speeds_[slot + Padded::stride(axis)],
                            hn::Load(D(), offsets_[axis][at[axis]]));
      }
    }

    HWY_INLINE Vector distanceAt(const typename Padded::Layers& at) const {
      Vector sum = all(0);
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        const Vector offset = hn::Load(D(), offsets_[axis][at[axis]]);
        sum = sum + offset * offset;
      }
      return hn::Sqrt(sum);
    }

    /// At the source itself the pace is 0 / 0, and its limit is the slowness there. If another
    /// front came first, it is infinite, and no update uses it.
    HWY_INLINE void setPace(int slot, Vector distance) {
      const Vector elapsed = values[slot] - hn::Load(D(), sourceTime_);
      const Mask isSource = hn::And(distance == all(0), elapsed == all(0));
      paces_[slot] = hn::IfThenElse(isSource, hn::Load(D(), sourcePace_), elapsed / distance);
    }

    Vector paces_[Padded::slots];
    Vector speeds_[Padded::slots];
    Vector bounds_[Padded::slots];
    typename Update::Voxel voxels_[tileVoxels];
    alignas(sizeof(
        Vector)) Real offsets_[N][TileShape{N}.side(0) + 2 * halo][lanes]; ///< From the source.
    alignas(sizeof(Vector)) Real sourceTime_[lanes];
    alignas(sizeof(Vector)) Real sourcePace_[lanes];
    Mask isMirrored_[N];
    bool hasBounds_ = false;
    const SecondOrder& scheme_;
    Update update_;
  };

private:
  /// It is used only if the source lies on a voxel of this grid.
  Real speedAt(const Source& source) const {
    Coordinates at{};
    for (int axis = 0; axis < N; ++axis) {
      at[axis] = std::clamp<Index>(static_cast<Index>(source.position[axis]) - corner_[axis], 0,
                                   this->tiling.grid.size[axis] - 1);
    }
    return std::abs(speeds_[this->tiling.placeOf(at)]);
  }

  TileStore<Real> speeds_; ///< 0 in a wall, and negative at a start.
  TileStore<Real>
      bounds_; ///< A start's time, which only an earlier front changes. NaN in the halo.
  Sources sources_;
  Coordinates corner_;
};

template <typename Real>
std::unique_ptr<Scheme<Real>> makeSecondOrder(const Task<Real>& task, Sources sources,
                                              const Subdomain& subdomain) {
  return withDimensions(task.grid, [&](auto n) -> std::unique_ptr<Scheme<Real>> {
    return std::make_unique<SecondOrder<Real, decltype(n)::value>>(task, std::move(sources),
                                                                   subdomain);
  });
}

auto secondOrderMakers() {
  return std::tuple(&makeSecondOrder<float>, &makeSecondOrder<double>);
}

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eikonal::tiles {

HWY_EXPORT(secondOrderMakers);

template <typename Real>
std::unique_ptr<Scheme<Real>> secondOrder(const Task<Real>& task, Sources sources,
                                          const Subdomain& subdomain) {
  return std::get<std::is_same_v<Real, double>>(HWY_DYNAMIC_DISPATCH(secondOrderMakers)())(
      task, std::move(sources), subdomain);
}

template std::unique_ptr<Scheme<float>> secondOrder(const Task<float>&, Sources, const Subdomain&);
template std::unique_ptr<Scheme<double>> secondOrder(const Task<double>&, Sources,
                                                     const Subdomain&);

} // namespace eikonal::tiles
#endif
