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
    : scheme_(scheme), tiling_(scheme.tiling), halo_(scheme.halo()), monitor_(monitor),
      queue_(tiling_) {}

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
  const auto [tile, voxel] = changed.place;
  queue_.wake({tile, Wake(changed.time, 0)});
  for (int face = 0; face < 2 * tiling_.grid.dimensions; ++face) {
    if (tiling_.shape.depthBelow(face, voxel) < halo_) {
      queue_.wake(
          {tiling_.neighbour(tile, face), Wake(changed.time, face % 2 == 0 ? 1U << face / 2 : 0)});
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
    scheme_.passOn(earliest, band_);
  }
  work_.queueOperations += 2 * count;
  return count > 0;
}

/// A round solves the earliest tiles of one colour. Those read only tiles of the other colour, so
/// threads never race. Which tiles share a batch does not depend on the threads, and so neither
/// does any bit of the result.
template <typename Real>
bool Scheduler<Real>::solveRound(double limit) {
  colour_ = 1 - colour_;
  queue_.takeRound(colour_, limit, pool_, round_);
  if (round_.empty()) {
    return false;
  }
  const auto batches = static_cast<int>((round_.size() + batchTiles - 1) / batchTiles);
  scheme_.values.reserve(static_cast<Index>(round_.size()), pool_);
  counts_.resize(batches);
  pool_.run(batches, [&](int number) { solveBatch(number); });
  for (const Batch::Counts& counts : counts_) {
    work_.updates += counts.updates;
    loss_ -= counts.progress;
  }
  work_.tileVisits += static_cast<Index>(round_.size());
  ++work_.sweeps;

  // The front goes thin once rounds have lost more time than that change would cost. The unit is
  // the step of one voxel of the band.
  constexpr Index adoptionCost = Index{2} * tileVoxels;
  constexpr Index rewoundTilesInStep = 16;
  loss_ = std::max<Index>(0, loss_ + batches * scheme_.batchCost());
  if (loss_ > (queue_.size() + 4) * adoptionCost + work().tiles / rewoundTilesInStep) {
    goThin();
  }
  return true;
}

template <typename Real>
void Scheduler<Real>::solveBatch(Index number) {
  const Index left = static_cast<Index>(round_.size()) - number * batchTiles;
  Batch batch;
  batch.tiles = {&round_[number * batchTiles], std::min<Index>(batchTiles, left)};
  batch.following = left - batch.tiles.size();
  scheme_.solve(batch);

  const View<const QueuedTile> wakes(batch.wakes.data(), batch.wakeCount);
  for (const QueuedTile& woken : wakes) {
    queue_.prefetch(woken.tile);
  }
  for (const QueuedTile& woken : wakes) {
    queue_.wake(woken);
  }
  counts_[number] = batch.counts;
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
