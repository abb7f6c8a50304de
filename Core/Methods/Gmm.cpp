// The Group Marching Method: freezes at once all cells of the narrow band that lie within a time
// delta of its earliest, after a reverse and a forward pass over them.
//
// Three things differ from the survey's listing, so that the result is FMM's. Delta is Kim's bound
// h / (max F sqrt N); the survey's 1 / max F lacks a length. Each group starts at the band's
// minimum. And the passes are repeated while they still lower a cell of the group.

#include "Core/Methods/FastMarching.h"

#include <boost/heap/priority_queue.hpp>

#include <vector>

namespace eikonal {
namespace {

/// The narrow band: an unsorted list that each group is picked from.
///
/// Where speeds span decades, most of the band stands still at slow cells for millions of groups.
/// Reading those again for each group would never end, so cells far ahead wait in a heap.
template <typename Real, int N>
class Band {
public:
  Band(Field<Real, N>& field, double delta) : field_(field), delta_(delta) {}

  /// Takes in a cell whose time has been lowered.
  void offer(Index cell) {
    if (field_.state(cell) == State::Narrow) {
      return;
    }
    ++field_.work.queueOperations;
    if (field_.time(cell) <= horizon_) {
      field_.state(cell) = State::Narrow;
      near_.push_back(cell);
    } else {
      far_.push({field_.time(cell), cell});
    }
  }

  /// Drops frozen cells, and returns the earliest time of the others.
  Real earliest() {
    const auto isFrozen = [&](Index cell) { return field_.state(cell) == State::Frozen; };
    near_.erase(std::remove_if(near_.begin(), near_.end(), isFrozen), near_.end());
    while (!far_.empty() && field_.state(far_.top().cell) != State::Unknown) {
      far_.pop();
    }
    Real earliest = far_.empty() ? never<Real> : far_.top().time;
    for (const Index cell : near_) {
      earliest = std::min(earliest, field_.time(cell));
    }

    constexpr double groupsAhead = 16;
    horizon_ = static_cast<Real>(earliest + groupsAhead * delta_);
    for (; !far_.empty() && far_.top().time <= horizon_; far_.pop()) {
      if (field_.state(far_.top().cell) == State::Unknown) {
        offer(far_.top().cell);
      }
    }
    return earliest;
  }

  void select(Real threshold, std::vector<Index>& group) const {
    group.clear();
    std::copy_if(near_.begin(), near_.end(), std::back_inserter(group),
                 [&](Index cell) { return field_.time(cell) <= threshold; });
  }

private:
  Field<Real, N>& field_;
  double delta_;
  Real horizon_ = -never<Real>;
  std::vector<Index> near_;
  boost::heap::priority_queue<BandEntry<Real>> far_;
};

struct Gmm {
  template <typename Real, int N>
  static void run(Field<Real, N>& field) {
    const Task<Real>& task = field.task;
    const double delta =
        task.parameters.gmmDelta > 0
            ? task.parameters.gmmDelta
            : task.grid.smallestSpacing() / (field.summariseSpeeds().fastest * std::sqrt(N));
    Band<Real, N> narrow(field, delta);
    for (const Start<Real>& start : task.starts) {
      narrow.offer(start.voxel);
    }

    StopRule<Real> stop(task.goal);
    std::vector<Index> group;
    std::vector<Index> lowered;
    for (Real earliest = narrow.earliest(); earliest < never<Real> && !stop.isPast(earliest);
         earliest = narrow.earliest()) {
      const auto threshold = static_cast<Real>(earliest + delta);
      const auto updateNeighbours = [&](Index member) {
        field.forNeighbours(member, [&](Index cell) {
          if (field.state(cell) != State::Frozen && field.time(member) < field.time(cell) &&
              field.improve(cell)) {
            narrow.offer(cell);
            if (field.time(cell) <= threshold) {
              lowered.push_back(cell);
            }
          }
        });
      };

      narrow.select(threshold, group);
      std::for_each(group.rbegin(), group.rend(), updateNeighbours);
      ++field.work.sweeps;
      // The forward pass, and any after it, need only the members that the last one lowered.
      const bool mayHaveGrown = !lowered.empty();
      while (!lowered.empty()) {
        group.swap(lowered);
        lowered.clear();
        std::sort(group.begin(), group.end());
        std::for_each(group.begin(), std::unique(group.begin(), group.end()), updateNeighbours);
        ++field.work.sweeps;
      }

      if (mayHaveGrown) {
        narrow.select(threshold, group);
      }
      for (const Index member : group) {
        field.state(member) = State::Frozen;
        stop.freeze(member, field.time(member));
      }
    }
  }
};

} // namespace

extern const Method gmm = methodFrom<Gmm>();

} // namespace eikonal
