#include "Core/Schemes/Labels.h"

#include "Core/Grid/Dimensions.h"
#include "Core/Runtime/Threads.h"
#include "Core/Runtime/Vectorised.h"
#include "Core/Schemes/Transport.h"

#include <hwy/base.h>

#include <cstring>
#include <mutex>

namespace eikonal {
namespace {

/// The scheme carries a label as the positive, normal number whose rank is the label's own.
template <typename Real>
constexpr auto firstNormalBits =
    hwy::MakeUnsigned<Real>{1} << (std::numeric_limits<Real>::digits - 1);

template <typename Real>
Real valueOfRank(std::size_t rank) {
  const auto bits = static_cast<hwy::MakeUnsigned<Real>>(firstNormalBits<Real> + rank);
  Real value = 0;
  std::memcpy(&value, &bits, sizeof(value));
  return value;
}

template <typename Real>
std::size_t rankOfValue(Real value) {
  hwy::MakeUnsigned<Real> bits = 0;
  std::memcpy(&bits, &value, sizeof(value));
  return bits - firstNormalBits<Real>;
}

/// Gives each voxel of a run the label with the greatest weight among its upwind neighbours; its
/// own wins a tie. Returns whether any differs from its own.
template <typename Real, int N>
EIKONAL_VECTORISED bool voteOnRun(const TimeField<Real>& field, const Run run, const Label* labels,
                                  const Weights<Real> weights, Label* __restrict winners) {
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

/// Smooths the ragged edge that trails leave where fronts meet: a voxel whose upwind neighbours
/// disagree takes the label that weighs most in its update.
template <typename Real>
void settleBorders(const TimeField<Real>& field, View<Label> labels, Monitor& monitor) {
  const auto weights = weightsOf<Real>(field.grid);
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
}

} // namespace

template <typename Real>
Buffer<Label> labelsOf(const TimeField<Real>& field, std::vector<Start<Real>> starts,
                       Monitor& monitor, const SharedLabels<Real>& shared) {
  const auto isOvertaken = [&](const Start<Real>& start) {
    return !field.written.contains(start.voxel) || !field.isReached(start.voxel) ||
           field.times[start.voxel] < start.time;
  };
  starts.erase(std::remove_if(starts.begin(), starts.end(), isOvertaken), starts.end());
  std::vector<Label> distinct = shared.labels;
  for (const Start<Real>& start : starts) {
    if (distinct.empty() || distinct.back() != start.label) {
      distinct.push_back(start.label);
    }
  }
  std::sort(distinct.begin(), distinct.end());
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  for (Start<Real>& start : starts) {
    start.time = valueOfRank<Real>(std::lower_bound(distinct.begin(), distinct.end(), start.label) -
                                   distinct.begin());
  }

  Monitor polling = monitor.stage(0, 0);
  const auto scheme = tiles::transport(field, tiles::Blend::OneDonor, shared.subdomain, polling);
  shared.solve(*scheme, starts, polling);

  Buffer<Label> labels(field.times.size());
  const std::size_t none = distinct.size();
  distinct.push_back(0);
  const auto decode = [&](Index first, View<const Real> values) {
    std::transform(values.begin(), values.end(), &labels[first],
                   [none, table = distinct.data()](Real value) {
                     return table[std::min(rankOfValue(value), none)];
                   });
  };
  scheme->values.write(field.written, decode, monitor);
  settleBorders(field, labels, monitor);
  for (const Start<Real>& start : starts) {
    labels[start.voxel] = start.label;
  }
  return labels;
}

template Buffer<Label> labelsOf(const TimeField<float>&, std::vector<Start<float>>, Monitor&,
                                const SharedLabels<float>&);
template Buffer<Label> labelsOf(const TimeField<double>&, std::vector<Start<double>>, Monitor&,
                                const SharedLabels<double>&);

} // namespace eikonal
