// In a round, each rank solves its piece up to a time that all share, and then sends the border
// values that changed to its neighbours, whose schedulers wake only the tiles beside them. The
// horizon is the earliest time at which any rank has work or news. Everything before it is final.
//
// A round's limit lies one window past the horizon. A wide window lets a rank run ahead of its
// halo, and do work twice; a narrow one makes many rounds. So the window follows the work. It never
// follows the clock, so a run gives the same bits each time.

#include "Core/Pieces/Rounds.h"

#include "Core/Grid/Upwind.h"
#include "Core/Pieces/HaloExchange.h"
#include "Core/Schemes/Auto.h"

namespace eikonal {
namespace {

/// The updates of a round, for each voxel on a side of the largest piece. With 6 the ranks wait for
/// each other longer, and with 60 they do a tenth more work.
constexpr Index updatesPerBorderVoxel = 20;
constexpr double windowFactor = 1.5;

/// What a rank tells the others in a round, or all of that combined.
struct Standing {
  bool isBusy = false;            ///< It has not finished the round yet.
  double waiting = never<double>; ///< The earliest work that its solver has left.
  double sent = never<double>;    ///< The earliest time among the values that it sends.
  Index updates = 0;              ///< In this round. Combined, those of the busiest rank.
  Index tiles = 0;                ///< That it has reached.
  double progress = 0;

  double horizon() const { return std::min(waiting, sent); }

  void add(const Standing& other) {
    isBusy = isBusy || other.isBusy;
    waiting = std::min(waiting, other.waiting);
    sent = std::min(sent, other.sent);
    updates = std::max(updates, other.updates);
    tiles += other.tiles;
    progress += other.progress;
  }
};

template <typename Real>
class Rounds {
public:
  Rounds(ProcessGroup& group, const Piece& piece, tiles::Scheme<Real>& scheme, const Goal& goal,
         Monitor& monitor)
      : group_(group), piece_(piece), goal_(goal), monitor_(monitor),
        localMonitor_([this](double fraction) {
          progress_ = fraction;
          monitor_.poll();
          return true;
        }),
        scheduler_(scheme, localMonitor_), halo_(group, piece, scheduler_) {
    for (const Box& box : piece.layout.owned) {
      const Index longest =
          std::max({box.size(0), box.size(1), box.size(2), box.size(3), Index{1}});
      budget_ = std::max(budget_, updatesPerBorderVoxel * box.voxelCount() / longest);
    }
  }

  Effort run(const std::vector<Start<Real>>& starts) {
    scheduler_.set(starts);
    Effort effort;
    do {
      const Standing all = advance();
      halo_.exchange();
      moveWindow(all);
      rewindIfStuck(all.tiles);
      ++effort.rounds;
    } while (horizon_ < never<double> && !isGoalMet());

    for (const Work& work : group_.share(scheduler_.work())) {
      effort.work.updates += work.updates;
      effort.work.sweeps += work.sweeps;
      effort.work.tiles += work.tiles;
      effort.work.tileVisits += work.tileVisits;
    }
    return effort;
  }

private:
  using Clock = std::chrono::steady_clock;

  /// Solves up to the limit, and packs the news. A long round has several collective calls, so that
  /// an abort on any rank is soon heard.
  Standing advance() {
    constexpr auto betweenCalls = std::chrono::milliseconds(80);
    const Index before = scheduler_.work().updates;
    Standing mine{true};
    for (;;) {
      for (const auto due = Clock::now() + betweenCalls; mine.isBusy && Clock::now() < due;) {
        // If the window is too wide, the ranks still end the round at about the same time.
        mine.isBusy = mine.updates < 2 * budget_ && scheduler_.step(horizon_ + window_);
        mine.updates = scheduler_.work().updates - before;
        if (!mine.isBusy) {
          mine.waiting = scheduler_.horizon();
          mine.sent = halo_.pack(horizon_);
          mine.tiles = scheduler_.work().tiles;
        }
      }
      mine.progress = progress_ * static_cast<double>(piece_.own.voxelCount()) /
                      static_cast<double>(piece_.whole.voxelCount());
      monitor_.report(sharedProgress_);
      Standing all;
      for (const Standing& standing : group_.share(mine)) {
        all.add(standing);
      }
      sharedProgress_ = all.progress;
      if (!all.isBusy) {
        return all;
      }
    }
  }

  /// Times that climb in tiny steps across a border would hold the horizon back for ever.
  void rewindIfStuck(Index tiles) {
    constexpr int patience = 32; // Far more rounds than corrections take to die out.
    roundsWithoutNewTile_ = std::exchange(tiles_, tiles) < tiles ? 0 : roundsWithoutNewTile_ + 1;
    if (roundsWithoutNewTile_ % patience == patience - 1) {
      scheduler_.rewind(horizon_);
      halo_.pack(horizon_);
      group_.barrier();
      halo_.exchange();
    }
  }

  void moveWindow(const Standing& all) {
    const double stride = all.horizon() - horizon_;
    if (all.updates >= 2 * budget_) {
      window_ /= windowFactor;
    } else if (all.updates < budget_ && all.waiting < never<double> && std::isfinite(stride)) {
      window_ = window_ > 0 ? windowFactor * window_ : std::max(stride, 0.0);
    }
    horizon_ = all.horizon();
  }

  bool isGoalMet() {
    const double settled = settledBy<Real>(horizon_);
    switch (goal_.at) {
    case StopAt::Never:
      return false;
    case StopAt::Time:
      return goal_.time < settled;
    case StopAt::Volume:
      return countBefore(settled) >= goal_.voxels;
    default:
      return timeOfTargets(group_, piece_, goal_, [&](Index voxel) { return timeOf(voxel); }) <
             settled;
    }
  }

  /// Counting reads all that was reached, so a rank counts anew only each time its work has grown
  /// by a sixteenth. An older count is too low, which does no harm.
  Index countBefore(double time) {
    if (const Index updates = scheduler_.work().updates; updates >= nextCount_) {
      count_ = scheduler_.countBelow(time);
      for (const Box& part : difference(piece_.padded, piece_.own)) {
        part.forEachVoxel([&](const Coordinates& at) {
          count_ -= timeOf(piece_.padded.index(at)) < time ? 1 : 0;
        });
      }
      nextCount_ = updates + updates / 16;
    }
    return group_.sum(count_);
  }

  Real timeOf(Index voxel) const {
    return scheduler_.scheme().timeAt(scheduler_.scheme().tiling.placeOf(voxel));
  }

  ProcessGroup& group_;
  const Piece& piece_;
  const Goal& goal_;
  Monitor& monitor_;
  double progress_ = 0;
  double sharedProgress_ = 0;
  Monitor localMonitor_;
  tiles::Scheduler<Real> scheduler_;
  HaloExchange<Real> halo_;
  Index tiles_ = 0;
  Index roundsWithoutNewTile_ = 0;
  Index budget_ = 1 << 16; ///< The updates that the busiest rank should do in a round.
  double horizon_ = -never<double>;
  double window_ = 0;
  Index count_ = 0;
  Index nextCount_ = 0;
};

} // namespace

template <typename Real>
Effort solveInRounds(ProcessGroup& group, const Piece& piece, tiles::Scheme<Real>& scheme,
                     const std::vector<Start<Real>>& starts, const Goal& goal, Monitor& monitor) {
  return Rounds<Real>(group, piece, scheme, goal, monitor).run(starts);
}

template Effort solveInRounds(ProcessGroup&, const Piece&, tiles::Scheme<float>&,
                              const std::vector<Start<float>>&, const Goal&, Monitor&);
template Effort solveInRounds(ProcessGroup&, const Piece&, tiles::Scheme<double>&,
                              const std::vector<Start<double>>&, const Goal&, Monitor&);

double timeOfTargets(ProcessGroup& group, const Piece& piece, const Goal& goal,
                     const std::function<double(Index)>& timeOf) {
  const double sign = goal.at == StopAt::FirstTarget ? 1 : -1;
  double least = never<double>;
  for (const Index target : goal.targets) {
    if (const Coordinates at = piece.whole.coordinates(target); piece.own.contains(at)) {
      least = std::min(least, sign * timeOf(piece.padded.index(at)));
    }
  }
  const std::vector<double> all = group.share(least);
  return sign * *std::min_element(all.begin(), all.end());
}

} // namespace eikonal
