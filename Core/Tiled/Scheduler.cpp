#include "Core/Tiled/Scheduler.h"

#include "Core/Runtime/Threads.h"

#include <cmath>
#include <numeric>

namespace eikonal::tiles {
namespace {

template <typename Real>
Real lastBefore(double time) {
  const auto rounded = static_cast<Real>(time);
  return rounded < time ? rounded : std::nextafter(rounded, -never<Real>);
}

} // namespace

template <typename Real>
Scheduler<Real>::Scheduler(Scheme<Real>& scheme, Monitor& monitor)
    : scheme_(scheme), tiling_(scheme.tiling), periodic_(tiling_, scheme.halo()), monitor_(monitor),
      queue_(tiling_) {
  if (scheme.unsetGhost != scheme.values.background()) {
    periodic_.forGhosts([&](Place, Place ghost) { scheme.values.set(ghost, scheme.unsetGhost); });
  }
}

template <typename Real>
void Scheduler<Real>::set(Place place, Real value, Real deadline) {
  const Real before = scheme_.timeAt(place);
  scheme_.values.set(place, value);
  // The band would never pass on a voxel that it has not heard of.
  if (const Real time = std::min(before, scheme_.timeAt(place));
      time <= deadline || !band_.empty()) {
    wakeAround({time, place});
    widestBand_ = 0;
  }
}

template <typename Real>
void Scheduler<Real>::set(const std::vector<Start<Real>>& starts) {
  forPlaces(tiling_, starts, monitor_, [&](Place place, Real time) {
    if (const Real own = scheme_.values[place]; own == scheme_.values.background() || time < own) {
      set(place, time);
    }
  });
}

template <typename Real>
void Scheduler<Real>::wakeAround(const BandVoxel& changed) {
  scheme_.wakeReaders(changed, queue_);
  passAcrossBorders({changed.place.tile, Wake(changed.time, 0)},
                    std::uint64_t{1} << changed.place.voxel);
}

/// Brings the ghosts of some of a layer's voxels up to date. Returns the earliest change that
/// matters to a voxel of the grid, or infinity.
template <typename Real>
Real Scheduler<Real>::copyToGhosts(const PeriodicHalo::Layer& layer, std::uint64_t voxels) {
  Real* const ghosts = scheme_.values.writable(layer.ghost.tile);
  const Real* const originals = scheme_.values.valuesOf(layer.tile);
  const TileStore<Real>& times = scheme_.times();
  const Real* const ghostTimes = times.valuesOf(layer.ghost.tile);
  const Real* const readerTimes = times.valuesOf(layer.reader.tile);
  const Real background = scheme_.values.background();
  const Real unset = scheme_.unsetGhost;
  Real earliest = never<Real>;
  forBits(layer.voxels & voxels, [&](int voxel) {
    const int ghost = voxel + layer.ghost.voxels;
    const Real value = originals[voxel] == background ? unset : originals[voxel];
    const Real before = ghostTimes[ghost];
    if (std::exchange(ghosts[ghost], value) != value) {
      const Real time = std::min(before, ghostTimes[ghost]);
      earliest =
          time <= readerTimes[voxel + layer.reader.voxels] ? std::min(time, earliest) : earliest;
    }
  });
  return earliest;
}

/// Brings the ghosts of a tile's voxels up to date, and wakes the tiles to which that matters.
template <typename Real>
void Scheduler<Real>::passAcrossBorders(QueuedTile from, std::uint64_t voxels) {
  for (const PeriodicHalo::Layer& layer : periodic_.layersOf(from.tile)) {
    if (const Real earliest = copyToGhosts(layer, voxels); earliest < never<Real>) {
      const unsigned backward = 1U << layer.face / 2;
      const Wake wake(earliest,
                      (from.wake.heading() & ~backward) | (layer.face % 2 == 0 ? backward : 0));
      queue_.wake({layer.reader.tile, wake});
      queue_.wake({layer.innerReader, wake});
    }
  }
}

template <typename Real>
bool Scheduler<Real>::step(double limit) {
  monitor_.report(static_cast<double>(work().tiles) /
                  static_cast<double>(tiling_.tiles.voxelCount()));
  if (!band_.empty() && static_cast<Index>(band_.size()) <= widestBand_) {
    return march(limit);
  }
  for (widestBand_ = 0; !band_.empty(); band_.pop()) {
    wakeAround(band_.top());
  }
  return solveRound(limit) || solveRound(limit); // One colour may have nothing that is due.
}

/// Whole tiles would spend thousands of updates on each step of a front that is only a few voxels
/// wide, as in a maze.
template <typename Real>
bool Scheduler<Real>::march(double limit) {
  constexpr Index voxelsInStep = 4096;
  Index count = 0;
  for (; count < voxelsInStep && !band_.empty() &&
         static_cast<Index>(band_.size()) <= widestBand_ && band_.top().time <= limit;
       ++count) {
    const BandVoxel earliest = band_.top();
    band_.pop();
    for (const PeriodicHalo::Layer& layer : periodic_.layersOf(earliest.place.tile)) {
      const int voxel = earliest.place.voxel;
      if ((layer.voxels >> voxel & 1U) != 0 && scheme_.timeAt(earliest.place) == earliest.time) {
        copyToGhosts(layer, std::uint64_t{1} << voxel);
        band_.push({earliest.time, layer.ghost.of(voxel)});
      }
    }
    scheme_.passOn(earliest, band_);
  }
  work_.queueOperations += 2 * count;
  return count > 0;
}

/// A round solves the earliest tiles of one colour.
template <typename Real>
bool Scheduler<Real>::solveRound(double limit) {
  colour_ = 1 - colour_;
  queue_.takeRound(colour_, limit, pool_, round_);
  if (round_.empty()) {
    return false;
  }
  scheme_.values.reserve(static_cast<Index>(round_.size()), pool_);
  const RoundCounts counts = scheme_.solveRound(round_, pool_, queue_);
  if (!periodic_.empty()) {
    // Another thread's cache may hold the tiles, so all are asked for first.
    const auto isInner = [&](QueuedTile own) { return periodic_.layersOf(own.tile).empty(); };
    const auto end = std::remove_if(round_.begin(), round_.end(), isInner);
    std::for_each(round_.begin(), end, [&](QueuedTile own) {
      for (int voxel = 0; voxel < tileVoxels; voxel += 64 / sizeof(Real)) {
        __builtin_prefetch(scheme_.values.valuesOf(own.tile) + voxel);
      }
    });
    std::for_each(round_.begin(), end, [&](QueuedTile own) { passAcrossBorders(own); });
  }
  work_.updates += counts.updates;
  work_.tileVisits += static_cast<Index>(round_.size());
  ++work_.sweeps;

  // The front goes thin once rounds have lost more time than that change would cost. The unit is
  // the step of one voxel of the band.
  constexpr Index adoptionCost = Index{2} * tileVoxels;
  constexpr Index rewoundTilesInStep = 16;
  loss_ = std::max<Index>(0, loss_ + counts.loss);
  if (loss_ > (queue_.size() + 4) * adoptionCost + work().tiles / rewoundTilesInStep) {
    goThin();
  }
  return true;
}

template <typename Real>
void Scheduler<Real>::goThin() {
  const double from = horizon();
  rewind(from);
  const Real lastFinal = lastBefore<Real>(from);
  for (const Index tile : queue_.takeAll()) {
    monitor_.poll();
    scheme_.adopt(tile, lastFinal, band_);
  }
  loss_ = 0;
  widestBand_ =
      2 * static_cast<Index>(band_.size()) + 32; // It goes wide again once it has clearly grown.
}

template <typename Real>
void Scheduler<Real>::rewind(double time) {
  for (const Index tile : scheme_.rewind(time)) {
    queue_.wake({tile, Wake(time, 0)});
    passAcrossBorders({tile, Wake(time, 0)});
    widestBand_ = 0;
  }
}

template <typename Real>
Index Scheduler<Real>::countBelow(double value) const {
  const View<const Real> stored = scheme_.values.stored();
  std::atomic<Index> count = 0;
  forVoxels({0, stored.size()}, monitor_, [&, last = lastBefore<Real>(value)](Range part) {
    count += std::accumulate(&stored[part.first], stored.begin() + part.last, 0,
                             [=](int sum, Real own) { return sum + (own <= last ? 1 : 0); });
  });
  periodic_.forGhosts([&](Place, Place ghost) { count -= scheme_.values[ghost] < value ? 1 : 0; });
  return count;
}

template <typename Real>
void Scheduler<Real>::marchOnly() {
  goThin();
  widestBand_ = std::numeric_limits<Index>::max();
}

template <typename Real>
double Scheduler<Real>::horizon() {
  return std::min(band_.empty() ? never<double> : band_.top().time, queue_.earliest());
}

template <typename Real>
Work Scheduler<Real>::work() const {
  Work work = work_;
  work.updates += band_.updates;
  work.tiles = scheme_.values.stored().size() / tileVoxels;
  return work;
}

template class Scheduler<float>;
template class Scheduler<double>;

} // namespace eikonal::tiles
