#include "Core/Anisotropy/Marching.h"

#include "Core/Grid/Bits.h"
#include "Core/Methods/FastMarching.h"

#include <numeric>
#include <queue>

namespace eikonal {
namespace {

constexpr Index betweenPolls = 1 << 12;

/// Calls `visit(voxel, neighbour)` for each neighbour that counts in each open voxel's stencil.
template <typename Real, typename Visit>
void forLinks(const Stencils<Real>& stencils, Monitor& monitor, Visit visit) {
  const Grid& grid = stencils.grid();
  for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
    if (voxel % betweenPolls == 0) {
      monitor.poll();
    }
    if (stencils.isOpen(voxel)) {
      const Coordinates at = grid.coordinates(voxel);
      const Stencil stencil = stencils.at(at);
      forBits(stencil.counted, [&](int n) {
        visit(voxel, grid.index(stencils.neighbour(at, stencil.offsetTo(n))));
      });
    }
  }
}

/// For each voxel, those that have it in their stencils. Stencils are not symmetric.
struct Readers {
  template <typename Real>
  Readers(const Stencils<Real>& stencils, Monitor& monitor)
      : first(stencils.grid().voxelCount() + 1) {
    forLinks(stencils, monitor, [&](Index, Index neighbour) { ++first[neighbour]; });
    std::partial_sum(first.begin(), first.end(), first.begin());
    requireMemory(static_cast<double>(first.back()) * sizeof(Index));
    all = Buffer<Index>(first.back());
    forLinks(stencils, monitor,
             [&](Index voxel, Index neighbour) { all[--first[neighbour]] = voxel; });
  }

  View<const Index> of(Index voxel) const {
    return {all.data() + first[voxel], first[voxel + 1] - first[voxel]};
  }

  std::vector<Index> first;
  Buffer<Index> all;
};

/// Solves a stencil's equation for the times of its neighbours, as `Upwind` does on the axes.
double solveStencil(const Stencil& stencil, const std::array<double, Stencil::size>& times) {
  std::array<std::pair<double, double>, sellingTerms> terms; // The earlier time, and the rate.
  for (int term = 0; term < sellingTerms; ++term) {
    terms[term] = {std::min(times[2 * term], times[2 * term + 1]), stencil.rates[term]};
  }
  std::sort(terms.begin(), terms.end());
  const double fastest = *std::max_element(stencil.rates.begin(), stencil.rates.end());
  const auto weightOf = [&](int k) { return std::pow(terms[k].second / fastest, 2); };
  const auto gap = [&](int k, int j) { return (terms[k].first - terms[j].first) * fastest; };

  double earliest = never<double>;
  double weights = 0;
  double weightedSum = 0;
  double discriminant = 0;
  for (int k = 0; k < sellingTerms && terms[k].first < earliest; ++k) {
    double slack = 1;
    for (int j = 0; j < k; ++j) {
      slack -= weightOf(j) * gap(k, j) * gap(k, j);
    }
    weights += weightOf(k);
    weightedSum += weightOf(k) * gap(k, 0);
    discriminant += weightOf(k) * std::max(slack, 0.0);
    earliest = terms[0].first + (weightedSum + std::sqrt(discriminant)) / weights / fastest;
  }
  forBits(stencil.counted >> Stencil::firstFace, [&](int face) {
    earliest = std::min(earliest, times[Stencil::firstFace + face] + stencil.stepTimes[face / 2]);
  });
  return earliest;
}

} // namespace

template <typename Real>
Outcome marchOnStencils(const Task<Real>& task, const Stencils<Real>& stencils) {
  const Grid& grid = stencils.grid();
  const Readers readers(stencils, task.monitor);
  const View<Real> times = task.times;
  std::fill(times.begin(), times.end(), never<Real>);
  std::vector<bool> isFrozen(times.size());
  const auto update = [&](Index voxel) {
    const Coordinates at = grid.coordinates(voxel);
    const Stencil stencil = stencils.at(at);
    std::array<double, Stencil::size> around{};
    around.fill(never<double>);
    forBits(stencil.counted, [&](int n) {
      around[n] = times[grid.index(stencils.neighbour(at, stencil.offsetTo(n)))];
    });
    return static_cast<Real>(solveStencil(stencil, around));
  };

  Work work;
  std::priority_queue<BandEntry<Real>> narrow;
  const auto offer = [&](Index voxel, Real time) {
    if (time < times[voxel]) {
      times[voxel] = time;
      narrow.push({time, voxel});
      ++work.queueOperations;
    }
  };
  for (const Start<Real>& start : task.starts) {
    offer(start.voxel, start.time);
  }
  StopRule<Real> stop(task.goal);
  for (Index frozen = 0; !narrow.empty() && !stop.isPast(narrow.top().time);) {
    const Index earliest = narrow.top().cell;
    narrow.pop();
    ++work.queueOperations;
    if (isFrozen[earliest]) {
      continue;
    }
    isFrozen[earliest] = true;
    stop.freeze(earliest, times[earliest]);
    for (const Index reader : readers.of(earliest)) {
      if (!isFrozen[reader]) {
        ++work.updates;
        offer(reader, update(reader));
      }
    }
    if (++frozen % betweenPolls == 0) {
      task.monitor.report(static_cast<double>(frozen) / static_cast<double>(times.size()));
    }
  }
  return {{0, times.size()}, work};
}

template Outcome marchOnStencils(const Task<float>&, const Stencils<float>&);
template Outcome marchOnStencils(const Task<double>&, const Stencils<double>&);

} // namespace eikonal
