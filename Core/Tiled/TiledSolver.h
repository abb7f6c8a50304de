#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Monitor.h"
#include "Core/Solution.h"

#include <memory>

namespace eikonal {

/// The solver behind Auto, one step at a time, for callers that decide when to stop or that feed
/// in times as it runs. docs/tuned-solver.md explains the design.
///
/// Steps use the threads that `withThreads` allows, and give the same bits for any number of them.
template <typename Real>
class TiledSolver {
public:
  /// The grid has no axis of size 1, unless it is a single voxel. The speeds and the monitor must
  /// outlive the solver. All times begin at infinity.
  static std::unique_ptr<TiledSolver> create(const Grid& grid, View<const Real> speed,
                                             Monitor& monitor);
  virtual ~TiledSolver() = default;

  /// Makes all tiles at once, which is quicker than on demand if the front will reach most of them.
  virtual void expectEverything() = 0;

  /// Gives a voxel this time if it is earlier than the one it has. A wall takes the time too and
  /// passes it on, but is never updated itself: that is how to hold the halo of a piece.
  virtual void lower(Index voxel, Real time) = 0;

  /// Does some milliseconds of the work that is due at or before `limit`.
  /// Returns false if there was none.
  virtual bool step(double limit) = 0;

  /// Times before this are final, as long as none is lowered. Infinity when all are.
  virtual double horizon() = 0;

  /// The voxel's time so far.
  virtual Real time(Index voxel) = 0;

  /// How many voxels have a time before this one. It reads every tile that was reached.
  virtual Index countBefore(double time) = 0;

  /// Copies the times out and returns the part that it filled. The rest was not reached.
  virtual Range write(View<Real> times) = 0;

  virtual Work work() const = 0;
};

} // namespace eikonal
