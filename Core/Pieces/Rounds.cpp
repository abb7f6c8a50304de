// In a round, each rank solves its piece up to a time that all share, and then mails the border
// times that fell to its neighbours, whose solvers wake only the tiles beside them. The horizon is
// the earliest time at which any rank has work or mail. Everything before it is final.
//
// A round's limit lies one window past the horizon. A wide window lets a rank run ahead of its
// mail, and do work twice; a narrow one makes many rounds, each of which reads the border. So the
// window follows the work: it is kept where a round costs a few times as much as that reading.
// It never follows the clock, so a run gives the same bits each time.

#include "Core/Pieces/Rounds.h"

#include "Core/Grid/Upwind.h"
#include "Core/Pieces/HaloExchange.h"
#include "Core/Tiled/TiledSolver.h"

namespace eikonal {
namespace {

/// On 400^3 voxels and two ranks, 4 makes too many rounds, and 64 adds up to 37% to the work.
constexpr Index updatesPerCrossing = 20;
constexpr double windowFactor = 1.5;

/// What a rank tells the others in a round, or all of that combined.
struct Standing {
  bool isBusy = false;            ///< It has not finished the round yet.
  double waiting = never<double>; ///< The earliest work that its solver has left.
  double mailed = never<double>;  ///< The earliest time in its mail.
  Index updates = 0;              ///< In this round. Combined, those of the busiest rank.
  double progress = 0;

  double horizon() const { return std::min(waiting, mailed); }

  void add(const Standing& other) {
    isBusy = isBusy || other.isBusy;
    waiting = std::min(waiting, other.waiting);
    mailed = std::min(mailed, other.mailed);
    updates = std::max(updates, other.updates);
    progress += other.progress;
  }
};

template <typename Real>
class Rounds {
public:
  Rounds(ProcessGroup& group, const Piece& piece, const Task<Real>& task)
      : group_(group), piece_(piece), task_(task), halo_(group, piece),
        solverMonitor_([this](double fraction) {
          progress_ = fraction;
          task_.monitor.poll();
          return true;
        }),
        solver_(TiledSolver<Real>::create(task.grid, task.speed, solverMonitor_)) {
    for (Index number = 0; number < static_cast<Index>(piece.crossings.size()); ++number) {
      if (isOpen(task.speed[piece.crossings[number].inner])) {
        watched_.push_back(number);
      }
    }
    inner_.assign(piece.crossings.size(), never<Real>);
    outer_ = inner_;
    for (const std::size_t crossings : group.share(piece.crossings.size())) {
      budget_ = std::max(budget_, updatesPerCrossing * static_cast<Index>(crossings));
    }
  }

  Effort run() {
    if (task_.goal.at == StopAt::Never) {
      solver_->expectEverything();
    }
    for (const Start<Real>& start : task_.starts) {
      task_.monitor.poll();
      solver_->lower(start.voxel, start.time);
    }
    Effort effort;
    do {
      const Standing all = advance();
      halo_.deliver([&](Index crossing, Real time) {
        outer_[crossing] = time;
        solver_->lower(piece_.crossings[crossing].outer, time);
      });
      moveWindow(all);
      ++effort.rounds;
    } while (horizon_ < never<double> && !isGoalMet());

    const Range written = solver_->write(task_.times);
    std::fill_n(task_.times.begin(), written.first, never<Real>);
    std::fill(task_.times.begin() + written.last, task_.times.end(), never<Real>);
    for (const Work& work : group_.share(solver_->work())) {
      effort.work.updates += work.updates;
      effort.work.sweeps += work.sweeps;
      effort.work.tiles += work.tiles;
      effort.work.tileVisits += work.tileVisits;
    }
    return effort;
  }

private:
  using Clock = std::chrono::steady_clock;

  /// Solves up to the limit, and posts the mail. A long round holds several meetings, so that an
  /// abort on any rank is soon heard.
  Standing advance() {
    constexpr auto betweenMeetings = std::chrono::milliseconds(80);
    const Index before = solver_->work().updates;
    Standing mine{true};
    for (;;) {
      for (const auto due = Clock::now() + betweenMeetings; mine.isBusy && Clock::now() < due;) {
        // If the window is too wide, the ranks still end the round at about the same time.
        mine.isBusy = mine.updates < 4 * budget_ && solver_->step(horizon_ + window_);
        mine.updates = solver_->work().updates - before;
        if (!mine.isBusy) {
          mine.waiting = solver_->horizon();
          mine.mailed =
              mine.updates > 0 || horizon_ == -never<double> ? postFallenTimes() : never<double>;
        }
      }
      mine.progress = progress_ * static_cast<double>(piece_.own.voxelCount()) /
                      static_cast<double>(piece_.whole.voxelCount());
      task_.monitor.report(sharedProgress_);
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

  /// Posts the border times that fell, and can lower the voxel across. Returns the earliest.
  double postFallenTimes() {
    double earliest = never<double>;
    std::size_t kept = 0;
    for (const Index crossing : watched_) {
      const Real time = solver_->time(piece_.crossings[crossing].inner);
      if (time < std::min(inner_[crossing], outer_[crossing])) {
        inner_[crossing] = time;
        halo_.post(crossing, time);
        earliest = std::min<double>(earliest, time);
      }
      // Once either side is final, there is no more to tell.
      watched_[kept] = crossing;
      kept += std::min(time, outer_[crossing]) >= horizon_ ? 1 : 0;
    }
    watched_.resize(kept);
    return earliest;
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
    // A neighbour within rounding of a voxel's time could still change that time's last bit.
    const double settled = horizon_ - 4 * std::numeric_limits<Real>::epsilon() * std::abs(horizon_);
    const Goal& goal = task_.goal;
    switch (goal.at) {
    case StopAt::Never:
      return false;
    case StopAt::Time:
      return goal.time < settled;
    case StopAt::Volume:
      return countBefore(settled) >= goal.voxels;
    default:
      return timeOfTargets(group_, piece_, goal,
                           [&](Index voxel) { return solver_->time(voxel); }) < settled;
    }
  }

  /// Counting reads all that was reached, so a rank counts anew only each time its work has grown
  /// by a sixteenth. An older count is too low, which does no harm.
  Index countBefore(double time) {
    if (const Index updates = solver_->work().updates; updates >= nextCount_) {
      count_ = solver_->countBefore(time) -
               std::count_if(outer_.begin(), outer_.end(), [&](Real t) { return t < time; });
      nextCount_ = updates + updates / 16;
    }
    return group_.sum(count_);
  }

  ProcessGroup& group_;
  const Piece& piece_;
  const Task<Real>& task_;
  HaloExchange<Real> halo_;
  double progress_ = 0;
  double sharedProgress_ = 0;
  Monitor solverMonitor_;
  std::unique_ptr<TiledSolver<Real>> solver_;
  std::vector<Index> watched_; ///< The crossings that may still have news.
  std::vector<Real> inner_;    ///< For each crossing, the last time sent.
  std::vector<Real> outer_;    ///< And the last time received.
  Index budget_ = 1 << 16;     ///< The updates that the busiest rank should do in a round.
  double horizon_ = -never<double>;
  double window_ = 0;
  Index count_ = 0;
  Index nextCount_ = 0;
};

} // namespace

template <typename Real>
Effort marchInRounds(ProcessGroup& group, const Piece& piece, const Task<Real>& task) {
  return Rounds<Real>(group, piece, task).run();
}

template Effort marchInRounds(ProcessGroup&, const Piece&, const Task<float>&);
template Effort marchInRounds(ProcessGroup&, const Piece&, const Task<double>&);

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
