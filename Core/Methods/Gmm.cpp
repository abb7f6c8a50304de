// The Group Marching Method: freezes at once all cells of the narrow band that lie within a time
// delta of its earliest, after a reverse and a forward pass over them.
//
// Three things differ from the survey's listing, so that the result is FMM's. Delta is Kim's bound
// h / (max F sqrt N); the survey's 1 / max F lacks a length. Each group starts at the band's
// minimum. And the forward pass is repeated while it still lowers a cell of the group.

#include "Core/Methods/FastMarching.h"

#include <queue>
#include <vector>

namespace eikonal {
namespace {

/// The narrow band: an unsorted list that each group is picked from.
///
/// Where speeds span decades, most of the band stands still at slow cells for millions of groups.
/// Reading those again for each group would never end, so cells far ahead wait in a heap, and stay
/// Unknown until they join the list. The groups are the same.
template <typename Real>
class Band {
public:
  Band(Field<Real>& field, double delta) : field_(field), delta_(delta) {}

  /// Takes in a cell whose time has been lowered.
  void offer(Index cell) {
    if (field_.state(cell) != State::Unknown) {
      return;
    }
    field_.countQueueOperation();
    if (field_.time(cell) <= horizon_) {
      field_.state(cell) = State::Narrow;
      near_.push_back(cell);
    } else {
      far_.push({field_.time(cell), cell});
    }
  }

  /// Drops frozen cells, and returns the earliest time of the others.
  Real earliest() {
    while (!far_.empty() && field_.state(far_.top().cell) != State::Unknown) {
      far_.pop();
    }
    Real earliest = far_.empty() ? never<Real> : far_.top().time;
    std::size_t kept = 0;
    for (const Index cell : near_) {
      if (field_.state(cell) != State::Frozen) {
        near_[kept++] = cell;
        earliest = std::min(earliest, field_.time(cell));
      }
    }
    near_.resize(kept);
    field_.spend(static_cast<Index>(kept));

    constexpr double groupsAhead = 16;
    horizon_ = static_cast<Real>(earliest + groupsAhead * delta_);
    while (!far_.empty() && far_.top().time <= horizon_) {
      const Index cell = far_.top().cell;
      far_.pop();
      offer(cell);
    }
    return earliest;
  }

  void select(Real threshold, std::vector<Index>& group) const {
    group.clear();
    std::copy_if(near_.begin(), near_.end(), std::back_inserter(group),
                 [&](Index cell) { return field_.time(cell) <= threshold; });
  }

private:
  Field<Real>& field_;
  double delta_;
  Real horizon_ = -never<Real>;
  std::vector<Index> near_;
  std::priority_queue<BandEntry<Real>> far_;
};

template <typename Real>
double deltaOf(const Field<Real>& field) {
  const Task<Real>& task = field.task;
  if (task.parameters.gmmDelta > 0) {
    return task.parameters.gmmDelta;
  }
  return task.grid.smallestSpacing() / field.summariseSpeeds().fastest /
         std::sqrt(task.grid.dimensions);
}

struct Gmm {
  template <typename Real>
  static void run(Field<Real>& field) {
    const double delta = deltaOf(field);
    Band<Real> narrow(field, delta);
    for (const Start<Real>& start : field.task.starts) {
      narrow.offer(start.voxel);
    }

    StopRule<Real> stop(field.task.goal);
    std::vector<Index> group;
    std::vector<Index> lowered; // Cells that a pass has left within the group's time.
    std::vector<Index> forward;
    for (Real earliest = narrow.earliest(); earliest < never<Real> && !stop.isPast(earliest);
         earliest = narrow.earliest()) {
      const Real threshold =
          std::min(static_cast<Real>(earliest + delta), std::numeric_limits<Real>::max());
      const auto updateNeighbours = [&](Index member) {
        field.prefetchAround(member);
        field.forNeighbours(member, [&](Index cell) {
          if (field.time(member) < field.time(cell) && field.improve(cell)) {
            narrow.offer(cell);
            if (field.time(cell) <= threshold) {
              lowered.push_back(cell);
            }
          }
        });
      };

      narrow.select(threshold, group);
      std::for_each(group.rbegin(), group.rend(), updateNeighbours);
      field.countSweep();

      // A member that the last pass did not lower has nothing new for its neighbours.
      const bool mayHaveGrown = !lowered.empty();
      while (!lowered.empty()) {
        std::sort(lowered.begin(), lowered.end());
        forward.assign(lowered.begin(), std::unique(lowered.begin(), lowered.end()));
        lowered.clear();
        std::for_each(forward.begin(), forward.end(), updateNeighbours);
        field.countSweep();
      }

      if (mayHaveGrown) {
        narrow.select(threshold, group);
      }
      for (const Index member : group) {
        field.state(member) = State::Frozen;
        stop.freeze(member, field.time(member));
        field.countQueueOperation();
      }
    }
  }
};

} // namespace

extern const Method gmm = methodFrom<Gmm>();

} // namespace eikonal
