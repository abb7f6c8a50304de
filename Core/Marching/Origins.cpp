#include "Core/Marching/Origins.h"

#include "Core/Grid/Dimensions.h"
#include "Core/Runtime/Threads.h"
#include "Core/Runtime/Vectorised.h"

#include <atomic>
#include <cmath>
#include <limits>
#include <mutex>

namespace eikonal {
namespace {

/// Until the end, `labels` holds links. One that is not negative is the index, from the first
/// written voxel, of a voxel further back on the trail. A negative one is the trail's end.
using Link = Label;
constexpr Link noOrigin = -1;

Link linkToStart(std::size_t number) {
  return -2 - static_cast<Link>(number);
}

/// How much each axis weighs in an update for each unit of time that it rises.
template <typename Real>
std::array<Real, maxDimensions> axisWeights(const Grid& grid) {
  std::array<Real, maxDimensions> weights{};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    weights[axis] = static_cast<Real>(std::pow(grid.smallestSpacing() / grid.spacing[axis], 2));
  }
  return weights;
}

/// Links each voxel of a run to an upwind neighbour, or to itself if it has none.
/// Returns how many have none. The loop has no branch, so that the compiler vectorises it.
template <typename Real, int N>
EIKONAL_VECTORISED int
linkRun(const TimeField<Real>& field, const Run& run, const Coordinates& corner,
        const std::array<Real, maxDimensions> weights, Link* __restrict links) {
  // Multiples of the golden ratio spread most evenly over [0, 1), here scaled to 32 bits.
  constexpr std::uint32_t goldenStep = 0x9E3779B9U;
  std::array<std::uint32_t, N> phases{};
  std::array<Link, N> below{};
  std::array<Link, N> above{};
  for (int axis = 0; axis < N; ++axis) {
    phases[axis] = static_cast<std::uint32_t>(corner[axis] + run.at[axis]) * goldenStep;
    below[axis] = static_cast<Link>(run.below[axis]);
    above[axis] = static_cast<Link>(run.above[axis]);
  }
  const Real* times = &field.times[run.voxels.first];
  const Real cutoff = field.cutoff;
  const auto first = static_cast<Link>(run.voxels.first - field.written.first);
  const auto count = static_cast<Link>(run.voxels.size());

  int unlinked = 0;
  for (Link i = 0; i < count; ++i, phases[0] += goldenStep) {
    std::array<Real, N> shares{};
    std::array<Link, N> sides{};
    Real total = 0;
    std::uint32_t phase = 0; // Moves by one golden step with each step along a trail.
    for (int axis = 0; axis < N; ++axis) {
      const Real low = (times + below[axis])[i];
      const Real high = (times + above[axis])[i];
      const Real rise = times[i] - (high < low ? high : low);
      sides[axis] = high < low ? above[axis] : below[axis];
      phase += high < low ? -phases[axis] : phases[axis];
      shares[axis] = (rise > 0 ? rise : 0) * weights[axis];
      total += shares[axis];
    }
    Real lot = total * static_cast<Real>(static_cast<std::int32_t>(phase >> 8U)) * Real{0x1p-24};
    Link side = 0;
    for (int axis = 0; axis < N; ++axis) {
      side = ((lot >= 0) & (shares[axis] > 0)) ? sides[axis] : side;
      lot -= shares[axis];
    }
    links[i] = times[i] <= cutoff ? first + i + side : noOrigin;
    unlinked += (times[i] <= cutoff) & (side == 0);
  }
  return unlinked;
}

/// Behind a very slow voxel a step can be too small to change a float, and times form a plateau
/// with no upwind neighbours. Links such voxels to the plateau's rim, breadth first.
template <typename Real>
void linkPlateaus(const TimeField<Real>& field, const std::vector<Index>& flat, Link* links,
                  Monitor& monitor) {
  const Index first = field.written.first;
  const auto isFlat = [&](Index voxel) { return links[voxel - first] == voxel - first; };
  const auto forLevelNeighbours = [&](Index voxel, auto visit) {
    forEachRun(field.grid, field.written, {voxel, voxel + 1}, [&](const Run& run) {
      for (int axis = 0; axis < field.grid.dimensions; ++axis) {
        for (const Index side : {run.below[axis], run.above[axis]}) {
          if (field.times[voxel + side] == field.times[voxel]) {
            visit(voxel + side);
          }
        }
      }
    });
  };

  std::vector<Index> queue;
  constexpr std::size_t betweenPolls = 1U << 16U;
  for (std::size_t next = 0; next < flat.size(); ++next) {
    forLevelNeighbours(flat[next], [&](Index neighbour) {
      if (!isFlat(neighbour)) {
        queue.push_back(neighbour);
      }
    });
    if (next % betweenPolls == 0) {
      monitor.poll();
    }
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Index voxel = queue[next];
    forLevelNeighbours(voxel, [&](Index neighbour) {
      if (isFlat(neighbour)) {
        links[neighbour - first] = static_cast<Link>(voxel - first);
        queue.push_back(neighbour);
      }
    });
    if (next % betweenPolls == 0) {
      monitor.poll();
    }
  }
  for (const Index voxel : flat) {
    links[voxel - first] = isFlat(voxel) ? noOrigin : links[voxel - first];
  }
}

/// Replaces each link in a block by its link's link. Returns whether all now end their trails.
/// Other threads shorten the same trails meanwhile, which changes the way but not the end.
bool shortenTrails(Link* links, Range block, bool backward) {
  Link ends = -1;
  const Index step = backward ? -1 : 1;
  for (Index i = backward ? block.last - 1 : block.first, left = block.size(); left > 0;
       i += step, --left) {
    const Link link = links[i];
    const Link next = __atomic_load_n(&links[link < 0 ? i : link], __ATOMIC_RELAXED);
    __atomic_store_n(&links[i], next, __ATOMIC_RELAXED);
    ends &= next;
  }
  return ends < 0;
}

/// Passes in alternate directions at least halve every trail, and finish those that run their way.
void followTrails(Link* links, Index count, Monitor& monitor) {
  constexpr Index blockSize = 64;
  std::vector<std::uint8_t> finished((count + blockSize - 1) / blockSize);
  std::atomic<bool> again = true;
  for (bool backward = false; again.exchange(false); backward = !backward) {
    forVoxels({0, count}, monitor, [&](Range part) {
      const Range blocks{(part.first + blockSize - 1) / blockSize,
                         (part.last + blockSize - 1) / blockSize};
      bool allFinished = true;
      for (Index i = 0; i < blocks.size(); ++i) {
        const Index block = backward ? blocks.last - 1 - i : blocks.first + i;
        if (finished[block] == 0) {
          const Range voxels{block * blockSize, std::min((block + 1) * blockSize, count)};
          finished[block] = shortenTrails(links, voxels, backward) ? 1 : 0;
          allFinished = allFinished && finished[block] != 0;
        }
      }
      if (!allFinished) {
        again = true;
      }
    });
  }
}

/// Gives each voxel of a run the label with the greatest weight among its upwind neighbours; its
/// own wins a tie. Returns whether any differs from its own.
template <typename Real, int N>
EIKONAL_VECTORISED bool voteOnRun(const TimeField<Real>& field, const Run run, const Label* labels,
                                  const std::array<Real, maxDimensions> weights,
                                  Label* __restrict winners) {
  const Real* times = field.times.data();
  const Real cutoff = field.cutoff;
  Label differences = 0;
  for (Index i = run.voxels.first; i < run.voxels.last; ++i) {
    std::array<Label, N> voters{};
    std::array<Real, N> votes{};
    for (int axis = 0; axis < N; ++axis) {
      const Real low = times[i + run.below[axis]];
      const Real high = times[i + run.above[axis]];
      const Label below = labels[i + run.below[axis]];
      const Label above = labels[i + run.above[axis]];
      const Real rise = times[i] - (high < low ? high : low);
      voters[axis] = high < low ? above : below;
      votes[axis] = (((rise > 0) & (times[i] <= cutoff)) ? rise : 0) * weights[axis];
    }
    const auto votesFor = [&](Label label) {
      Real sum = 0;
      for (int axis = 0; axis < N; ++axis) {
        sum += voters[axis] == label ? votes[axis] : 0;
      }
      return sum;
    };
    Label best = labels[i];
    Real most = votesFor(best);
#pragma GCC unroll 4
    for (int axis = 0; axis < N; ++axis) {
      const Real sum = votesFor(voters[axis]);
      best = sum > most ? voters[axis] : best;
      most = sum > most ? sum : most;
    }
    winners[i - run.voxels.first] = best;
    differences |= best ^ labels[i];
  }
  return differences != 0;
}

/// Calls `visit(number)` for each start that is reached and that no other front overtook.
template <typename Real, typename Visit>
void forEachSource(const TimeField<Real>& field, const std::vector<Start<Real>>& starts,
                   Visit visit) {
  for (std::size_t number = 0; number < starts.size(); ++number) {
    const Index voxel = starts[number].voxel;
    if (field.written.contains(voxel) && field.isReached(voxel) &&
        field.times[voxel] >= starts[number].time) {
      visit(number);
    }
  }
}

} // namespace

template <typename Real>
void traceOrigins(const TimeField<Real>& field, const std::vector<Start<Real>>& starts,
                  const Coordinates& corner, View<Label> labels, Monitor& monitor) {
  const Range written = field.written;
  if (written.size() >= std::numeric_limits<Link>::max() - 2) {
    throw Error("Labels need the front to stay within 2^31 voxels, and it spans ", written.size(),
                ". Stop it earlier, or turn the labels off.");
  }
  Link* links = labels.data() + written.first;
  const auto weights = axisWeights<Real>(field.grid);
  const auto link = withDimensions(field.grid, [](auto n) { return &linkRun<Real, n()>; });

  std::vector<Index> flat;
  std::mutex mutex;
  forVoxels(written, monitor, [&](Range part) {
    forEachRun(field.grid, written, part, [&](const Run& run) {
      if (link(field, run, corner, weights, &labels[run.voxels.first]) > 0) {
        const std::lock_guard lock(mutex);
        for (Index voxel = run.voxels.first; voxel < run.voxels.last; ++voxel) {
          if (labels[voxel] == voxel - written.first) {
            flat.push_back(voxel);
          }
        }
      }
    });
  });
  forEachSource(field, starts,
                [&](std::size_t number) { labels[starts[number].voxel] = linkToStart(number); });
  std::stable_sort(flat.begin(), flat.end());
  linkPlateaus(field, flat, links, monitor);
  followTrails(links, written.size(), monitor);

  std::vector<Label> labelOfEnd{0};
  for (const Start<Real>& start : starts) {
    labelOfEnd.push_back(start.label);
  }
  forVoxels(written, monitor, [&](Range part) {
    std::transform(&labels[part.first], labels.begin() + part.last, &labels[part.first],
                   [table = labelOfEnd.data()](Link end) { return table[noOrigin - end]; });
  });
}

template <typename Real>
void settleBorders(const TimeField<Real>& field, const std::vector<Start<Real>>& starts,
                   View<Label> labels, Monitor& monitor) {
  const auto weights = axisWeights<Real>(field.grid);
  const auto vote = withDimensions(field.grid, [](auto n) { return &voteOnRun<Real, n()>; });
  std::vector<std::pair<Index, Label>> changes;
  std::mutex mutex;
  forVoxels(field.written, monitor, [&](Range part) {
    std::vector<std::pair<Index, Label>> found;
    std::vector<Label> winners(std::min(field.grid.size[0], part.size()));
    forEachRun(field.grid, field.written, part, [&](const Run& run) {
      if (vote(field, run, labels.data(), weights, winners.data())) {
        for (Index i = 0; i < run.voxels.size(); ++i) {
          if (winners[i] != labels[run.voxels.first + i]) {
            found.emplace_back(run.voxels.first + i, winners[i]);
          }
        }
      }
    });
    const std::lock_guard lock(mutex);
    changes.insert(changes.end(), found.begin(), found.end());
  });
  for (const auto& [voxel, label] : changes) {
    labels[voxel] = label;
  }
  forEachSource(field, starts,
                [&](std::size_t number) { labels[starts[number].voxel] = starts[number].label; });
}

template void traceOrigins(const TimeField<float>&, const std::vector<Start<float>>&,
                           const Coordinates&, View<Label>, Monitor&);
template void traceOrigins(const TimeField<double>&, const std::vector<Start<double>>&,
                           const Coordinates&, View<Label>, Monitor&);
template void settleBorders(const TimeField<float>&, const std::vector<Start<float>>&, View<Label>,
                            Monitor&);
template void settleBorders(const TimeField<double>&, const std::vector<Start<double>>&,
                            View<Label>, Monitor&);

} // namespace eikonal
