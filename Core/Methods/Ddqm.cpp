// The Double Dynamic Queue Method: unlocked cells wait in one of two first-in, first-out queues,
// sooner or later, parted by a threshold whose step adapts to how the queues fill.

#include "Core/Methods/Field.h"

#include <deque>

namespace eikonal {
namespace {

/// The survey's UpdateStep: aims to put 65% to 75% of the cells in the first queue.
double updateStep(double step, Index inFirst, Index inBoth) {
  const double share = inFirst > 0 ? static_cast<double>(inFirst) / static_cast<double>(inBoth) : 1;
  return share <= 0.65 ? step * 1.5 : share >= 0.75 ? step / 2 : step;
}

struct Ddqm {
  template <typename Real>
  static void run(Field<Real>& field) {
    const Task<Real>& task = field.task;
    double step = task.parameters.ddqmStep > 0
                      ? task.parameters.ddqmStep
                      : 1.5 * task.grid.smallestSpacing() / field.summariseSpeeds().mean;
    double threshold = never<double>;
    for (const Start<Real>& start : task.starts) {
      threshold = std::min(threshold, start.time + step);
    }

    std::deque<Index> sooner;
    std::deque<Index> later;
    Index inFirst = 0;
    Index inBoth = 0;
    const auto unlockNeighbours = [&](Index cell) {
      field.forNeighbours(cell, [&](Index neighbour) {
        if (field.state(neighbour) != State::Narrow && field.time(cell) < field.time(neighbour)) {
          field.state(neighbour) = State::Narrow;
          const bool isSoon = field.time(cell) <= threshold;
          (isSoon ? sooner : later).push_back(neighbour);
          inFirst += isSoon;
          ++inBoth;
          field.countQueueOperation();
        }
      });
    };
    for (const Start<Real>& start : task.starts) {
      unlockNeighbours(start.voxel);
    }

    while (!sooner.empty() || !later.empty()) {
      for (; !sooner.empty(); sooner.pop_front()) {
        const Index cell = sooner.front();
        if (field.improve(cell)) {
          unlockNeighbours(cell);
        }
        field.state(cell) = State::Frozen;
        field.countQueueOperation();
      }
      step = updateStep(step, inFirst, inBoth);
      sooner.swap(later);
      inFirst = inBoth = 0;
      threshold += step;
      field.countSweep();
    }
  }
};

} // namespace

extern const Method ddqm = methodFrom<Ddqm>();

} // namespace eikonal
