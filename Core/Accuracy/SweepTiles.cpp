// Solves tiles in rounds, earliest first, and solves one again whenever its halo has changed.

#include "Core/Accuracy/Kernel.h"
#include "Core/Accuracy/Schedules.h"
#include "Core/Grid/Neighbours.h"

#include <atomic>

namespace eikonal::high {
namespace {

template <typename Real>
class Rounds {
public:
  Rounds(const Field<Real>& field, Work& work)
      : field_(field), tiles_(field.tiling.tiles), work_(work),
        kernel_(tileKernelFor<Real>(tiles_.dimensions)), states_(tiles_.voxelCount()) {
    Index count = 0;
    for (const Start<Real>& start : field.task.starts) {
      const Index tile = field.tiling.tileAt(field.task.grid.coordinates(start.voxel));
      if (states_[tile].due == never<Real>) {
        const Coordinates at = tiles_.coordinates(tile);
        states_[tile].isNearStart = true;
        forEachNeighbour(tiles_, at,
                         [&](const Neighbour& next) { states_[next.voxel].isNearStart = true; });
      }
      wake(tile, start.time);
      if (++count % (1 << 16) == 0) {
        field.task.monitor.poll();
      }
    }
  }

  Index reached() const { return reached_; }

  /// Times before this are final. Infinity when all are.
  Real horizon() const {
    Real horizon = never<Real>;
    for (const Waiting& waiting : queue_) {
      horizon = std::min(horizon, states_[waiting.tile].due);
    }
    return horizon;
  }

  /// Whether the sweeps so far have cost well over what marching to the same voxels would have.
  /// This also bounds the one slow case: a time that has to rise, while the voxels behind it prop
  /// each other up and climb in tiny steps.
  bool isWasteful() const { return vectorUpdates_ > 8 * reached_ + (1 << 18); }

  /// Returns false if no tile was waiting.
  bool solveRound() {
    pickRound();
    const auto count = static_cast<Index>(round_.size());
    const Index lanes = kernel_.lanes;
    news_.resize(count);
    std::atomic<Index> sweeps = 0;
    parallelFor({0, (count + lanes - 1) / lanes}, 2, [&](Range batches) {
      Index done = 0;
      for (Index first = batches.first * lanes; first < batches.last * lanes; first += lanes) {
        done +=
            kernel_.solve(field_, {&cubes_[first], std::min(lanes, count - first)}, &news_[first]);
      }
      sweeps += done;
    });
    for (Index i = 0; i < count; ++i) {
      passOn(round_[i], news_[i]);
    }

    const auto tileVoxels = static_cast<Index>(std::pow(field_.tiling.side, tiles_.dimensions));
    vectorUpdates_ += sweeps * tileVoxels;
    work_.updates += sweeps * tileVoxels * lanes;
    work_.tileVisits += count;
    work_.sweeps += count > 0 ? 1 : 0;
    return count > 0;
  }

private:
  struct State {
    Real due = never<Real>;    ///< The earliest change that the tile has yet to take in.
    std::uint8_t backward = 0; ///< The axes on which the front last came in from above.
    bool isNearStart = false;
    bool wasVisited = false;
  };

  struct Waiting {
    Index tile;
    Coordinates at;
  };

  void wake(Index tile, Real time) { wake({tile, tiles_.coordinates(tile)}, time); }

  void wake(const Waiting& waiting, Real time) {
    Real& due = states_[waiting.tile].due;
    if (due == never<Real> && time < due) {
      queue_.push_back(waiting);
    }
    due = std::min(due, time);
  }

  /// Whether the tile is due before all its neighbours. No two such tiles share a face, so threads
  /// can solve them together, and none is solved ahead of a neighbour that will change its halo.
  bool comesFirst(const Waiting& waiting) const {
    const Real due = states_[waiting.tile].due;
    bool isFirst = true;
    forEachNeighbour(tiles_, waiting.at, [&](const Neighbour& next) {
      const Real other = states_[next.voxel].due;
      isFirst &= next.side < 0 ? due < other : due <= other;
    });
    return isFirst;
  }

  /// Takes the earlier part of the tiles that come first off the queue.
  void pickRound() {
    ready_.clear();
    for (std::size_t place = 0; place < queue_.size(); ++place) {
      if (comesFirst(queue_[place])) {
        ready_.emplace_back(states_[queue_[place].tile].due, place);
      }
    }
    constexpr std::size_t fewest = 32;
    constexpr std::size_t mostBetweenPolls = 1U << 12U;
    std::size_t wanted = std::clamp(ready_.size() * 3 / 4, fewest, mostBetweenPolls);
    wanted = std::min(wanted - wanted % kernel_.lanes, ready_.size());
    std::nth_element(ready_.begin(), ready_.begin() + wanted, ready_.end());
    for (std::size_t i = 0; i < wanted; ++i) {
      states_[queue_[ready_[i].second].tile].due = never<Real>;
    }

    round_.clear();
    cubes_.clear();
    std::size_t kept = 0;
    for (const Waiting& waiting : queue_) {
      State& state = states_[waiting.tile];
      if (state.due < never<Real>) {
        queue_[kept++] = waiting;
        continue;
      }
      work_.tiles += std::exchange(state.wasVisited, true) ? 0 : 1;
      Cube cube{waiting.at, field_.sources.of(waiting.tile), state.backward, state.isNearStart};
      for (Index& place : cube.corner) {
        place *= field_.tiling.side;
      }
      round_.push_back(waiting);
      cubes_.push_back(cube);
    }
    queue_.resize(kept);
  }

  void passOn(const Waiting& solved, const News<Real>& news) {
    reached_ += news.reached;
    forEachNeighbour(tiles_, solved.at, [&](const Neighbour& next) {
      const Real exit = news.exits[2 * next.axis + (next.side > 0 ? 1 : 0)];
      if (exit < never<Real>) {
        State& state = states_[next.voxel];
        const unsigned axis = 1U << next.axis;
        const unsigned others = state.due < never<Real> || state.wasVisited
                                    ? state.backward
                                    : states_[solved.tile].backward;
        state.backward = next.side < 0 ? others | axis : others & ~axis;
        Waiting woken{next.voxel, solved.at};
        woken.at[next.axis] += next.side;
        wake(woken, exit);
      }
    });
    if (news.unsettled < never<Real>) {
      states_[solved.tile].backward = news.backward;
      wake(solved, news.unsettled);
    }
  }

  const Field<Real>& field_;
  const Grid& tiles_;
  Work& work_;
  TileKernel<Real> kernel_;
  std::vector<State> states_;
  std::vector<Waiting> queue_;
  std::vector<std::pair<Real, std::size_t>> ready_; ///< Due times, and places in the queue.
  std::vector<Waiting> round_;
  std::vector<Cube> cubes_;
  std::vector<News<Real>> news_;
  Index reached_ = 0;
  Index vectorUpdates_ = 0;
};

} // namespace

template <typename Real>
std::optional<Real> sweepTiles(const Field<Real>& field, Work& work) {
  const Task<Real>& task = field.task;
  const Range everything{0, task.grid.voxelCount()};
  Rounds<Real> rounds(field, work);
  Index nextCheck = 0;
  while (rounds.solveRound()) {
    task.monitor.report(static_cast<double>(rounds.reached()) /
                        static_cast<double>(everything.last));
    if (rounds.isWasteful()) {
      return rounds.horizon();
    }
    // A check of the volume reads every time, so checks come as the work grows by an eighth.
    const bool mayBeMet = task.goal.at == StopAt::Volume ? rounds.reached() >= task.goal.voxels
                                                         : task.goal.at != StopAt::Never;
    if (mayBeMet && work.updates >= nextCheck) {
      if (cutoffOf<Real>(task.goal, task.times, everything, task.monitor) < rounds.horizon()) {
        break;
      }
      nextCheck = work.updates + work.updates / 8;
    }
  }
  return std::nullopt;
}

template std::optional<float> sweepTiles(const Field<float>&, Work&);
template std::optional<double> sweepTiles(const Field<double>&, Work&);

} // namespace eikonal::high
