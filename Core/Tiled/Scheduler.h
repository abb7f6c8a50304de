#pragma once

#include "Core/Marching/Starts.h"
#include "Core/Runtime/ThreadPool.h"
#include "Core/Solution.h"
#include "Core/Tiled/PeriodicHalo.h"
#include "Core/Tiled/Scheme.h"

namespace eikonal::tiles {

/// Solves a scheme one step at a time, for callers that decide when to stop or that feed in values
/// as it runs. docs/tuned-solver.md explains the design.
///
/// Steps use the threads that `withThreads` allows, and give the same bits for any number of them.
template <typename Real>
class Scheduler {
public:
  /// The scheme and the monitor must outlive this.
  Scheduler(Scheme<Real>& scheme, Monitor& monitor);

  /// Gives a voxel a value, and wakes the tiles that read it unless it takes effect after
  /// `deadline`.
  void set(Place place, Real value, Real deadline = never<Real>);

  /// The same for each start, with its time as the value. Of several at a voxel the least stays.
  void set(const std::vector<Start<Real>>& starts);

  /// Does some milliseconds of the work that is due at or before `limit`.
  /// Returns false if there was none.
  bool step(double limit);

  /// The values of voxels before this time are final, as long as none is set. Infinity when all
  /// are.
  double horizon();

  /// If values can rise, forgets all from this time on, to find them again. That ends the one slow
  /// case: a time has to rise, while the voxels behind it prop each other up and climb in tiny
  /// steps.
  void rewind(double time);

  /// From now on, moves the front voxel by voxel: the fast marching method.
  void marchOnly();

  /// How many voxels have a value below this one. It reads every tile that was reached.
  Index countBelow(double value) const;

  Scheme<Real>& scheme() const { return scheme_; }
  Work work() const;

private:
  Real copyToGhosts(const PeriodicHalo::Layer& layer, std::uint64_t voxels);
  void passAcrossBorders(QueuedTile from, std::uint64_t voxels = ~std::uint64_t{0});
  void wakeAround(const BandVoxel& changed);
  bool march(double limit);
  bool solveRound(double limit);
  void goThin();

  Scheme<Real>& scheme_;
  const Tiling& tiling_;
  PeriodicHalo periodic_;
  Monitor& monitor_;
  TileQueue queue_;
  std::vector<QueuedTile> round_;
  int colour_ = 0;
  Band band_;
  Index widestBand_ = 0; ///< 0 while the front moves in tiles.
  ThreadPool pool_;
  Work work_;
  Index loss_ = 0; ///< The time that rounds have lost against the band, in steps of one voxel.
};

/// Sets the starts, and solves to the end.
template <typename Real>
void solveWhole(Scheme<Real>& scheme, const std::vector<Start<Real>>& starts, Monitor& monitor) {
  Scheduler<Real> scheduler(scheme, monitor);
  scheduler.set(starts);
  while (scheduler.step(never<double>)) {
  }
}

} // namespace eikonal::tiles
