#include "Core/Schemes/FirstOrder.h"

#include "Core/Grid/Dimensions.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Schemes/FirstOrder.cpp"
#include <hwy/foreach_target.h> // Compiles the rest of this file once for each vector target.

#include "Core/Schemes/Upwind-inl.h"
#include "Core/Tiled/SweptScheme-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

template <typename Real>
HWY_NOINLINE typename TileStore<Real>::Convert ratesOn(const Grid& grid) {
  return [perUnit = static_cast<Real>(1 / grid.smallestSpacing())](View<Real> read) {
    for (Real& value : read) {
      const Real rate = std::min(value * perUnit, std::numeric_limits<Real>::max());
      value = ((value > 0) & (value < never<Real>)) ? rate : 0;
    }
  };
}

template <typename Real, int N>
class FirstOrder final
    : public SweptScheme<FirstOrder<Real, N>, hn::CappedTag<Real, batchTiles>, N> {
public:
  FirstOrder(const Grid& grid, View<const Real> speed)
      : FirstOrder::SweptScheme(grid, never<Real>), speed_(speed), rates_(this->tiling, 0),
        toRates_(ratesOn<Real>(grid)), upwind_(inUnitsOfSmallestSpacing(grid)),
        weights_(weightsOf<Real>(grid)), isCubic_(grid.smallestSpacing() == grid.largestSpacing()) {
  }

  void expectEverything(Monitor& monitor) override {
    rates_.readAll(speed_.data(), {0, speed_.size()}, toRates_, monitor);
  }

  static constexpr Index batchCost = 64;

  HWY_INLINE void relax(Place place, Real now, Band& band) {
    if (this->values[place] > now) {
      fetchRates(place.tile);
      if (rates_[place] > 0) {
        update(place, band);
      }
    }
  }

  template <class D>
  class Lanes {
    using Vector = hn::Vec<D>;
    using Padded = PaddedTile<N, 1>;

  public:
    static constexpr int halo = 1;
    static constexpr int inputHalo = 0;

    explicit Lanes(FirstOrder& scheme)
        : scheme_(scheme), weighted_(scheme.weights_), isCubic_(scheme.isCubic_) {
      values[Padded::nowhere] = hn::Set(D(), -never<Real>);
    }

    void load(const TileLanes<D, N, halo>& tiles) {
      for (const Index tile : tiles.tiles()) {
        scheme_.fetchRates(tile);
      }
      tiles.template load<inputHalo>(scheme_.rates_, rates_);
    }

    HWY_INLINE Vector relax(int /*voxel*/, int slot) {
      Vector* const here = &values[slot];
      std::array<Vector, N> earlier;
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        earlier[axis] = hn::Min(here[-Padded::stride(axis)], here[Padded::stride(axis)]);
      }
      const Vector rate = rates_[slot];
      const Vector crossing = hn::Div(hn::Set(D(), 1), rate);
      const Vector due = N == 1 || isCubic_ ? CubicUpdate<D, N>()(earlier, rate, crossing)
                                            : weighted_(earlier, rate, crossing);
      return *here = hn::Min(due, *here);
    }

    const TileStore<Real>& input() const { return scheme_.rates_; }

    HWY_INLINE Vector time(int slot) const { return values[slot]; }
    HWY_INLINE Vector deadline(int slot) const { return values[slot]; }
    static HWY_INLINE auto progress(Vector before, Vector now) { return hn::Lt(now, before); }
    static HWY_INLINE Change<D> change(Vector before, Vector now, int /*slot*/, Vector deadline) {
      return {hn::Lt(now, hn::Min(before, deadline)), now};
    }

    Vector values[Padded::slots];

  private:
    FirstOrder& scheme_;
    WeightedUpdate<D, N> weighted_;
    bool isCubic_;
    Vector rates_[Padded::slots];
  };

private:
  static Grid inUnitsOfSmallestSpacing(Grid grid) {
    const double unit = grid.smallestSpacing();
    for (double& spacing : grid.spacing) {
      spacing /= unit;
    }
    return grid;
  }

  void fetchRates(Index tile) {
    if (!rates_.has(tile)) {
      rates_.read(tile, speed_.data(), toRates_);
    }
  }

  HWY_NOINLINE void update(Place place, Band& band) {
    std::array<Real, N> earlier{};
    HWY_UNROLL(4)
    for (int axis = 0; axis < N; ++axis) {
      earlier[axis] = std::min(this->values[this->tiling.beside(place, 2 * axis, {N})],
                               this->values[this->tiling.beside(place, 2 * axis + 1, {N})]);
    }
    ++band.updates;
    if (const Real time = upwind_(earlier, rates_[place]); time < this->values[place]) {
      this->values.set(place, time);
      band.push({time, place});
    }
  }

  View<const Real> speed_;
  TileStore<Real> rates_; ///< Speeds over the smallest spacing, and 0 in walls.
  typename TileStore<Real>::Convert toRates_;
  Upwind<Real, N> upwind_;
  Weights<Real> weights_;
  bool isCubic_;
};

template <typename Real>
std::unique_ptr<Scheme<Real>> makeFirstOrder(const Grid& grid, View<const Real> speed) {
  return withDimensions(grid, [&](auto n) -> std::unique_ptr<Scheme<Real>> {
    return std::make_unique<FirstOrder<Real, decltype(n)::value>>(grid, speed);
  });
}

auto firstOrderMakers() {
  return std::tuple(&makeFirstOrder<float>, &makeFirstOrder<double>);
}

const char* targetName() {
  return hwy::TargetName(HWY_TARGET);
}

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eikonal::tiles {

HWY_EXPORT(firstOrderMakers);
HWY_EXPORT(targetName);

template <typename Real>
std::unique_ptr<Scheme<Real>> firstOrder(const Grid& grid, View<const Real> speed) {
  return std::get<std::is_same_v<Real, double>>(HWY_DYNAMIC_DISPATCH(firstOrderMakers)())(grid,
                                                                                          speed);
}

template std::unique_ptr<Scheme<float>> firstOrder(const Grid&, View<const float>);
template std::unique_ptr<Scheme<double>> firstOrder(const Grid&, View<const double>);

const char* vectorTarget() {
  return HWY_DYNAMIC_DISPATCH(targetName)();
}

std::vector<std::int64_t> vectorTargets() {
  return hwy::SupportedAndGeneratedTargets();
}

} // namespace eikonal::tiles
#endif
