#include "Core/Anisotropy/FlowLabels.h"

#include "Core/Runtime/Sort.h"
#include "Core/Runtime/Threads.h"

namespace eikonal {

struct LabelShares {
  Label first = 0;
  Label second = 0;
  float share = 0; ///< Of the first. It is 0 until the voxel has a label.
};

namespace {

LabelShares blend(const Donors& donors, const std::vector<LabelShares>& known) {
  std::array<std::pair<double, Label>, std::size_t{2} * sellingTerms> votes{};
  auto* end = votes.data();
  const auto vote = [&](Label label, double weight) {
    auto* const own =
        std::find_if(votes.data(), end, [&](auto& one) { return one.second == label; });
    *own = {own->first + weight, label};
    end = std::max(end, own + 1);
  };
  for (const Donor& donor : donors) {
    const LabelShares& theirs = known[donor.voxel];
    vote(theirs.first, donor.weight * theirs.share);
    vote(theirs.second, donor.weight * (1 - theirs.share));
  }
  if (end == votes.data() + 1) {
    return {votes[0].second, votes[0].second, 1};
  }
  std::partial_sort(votes.data(), votes.data() + 2, end, std::greater<>());
  const double share = votes[0].first / (votes[0].first + votes[1].first);
  return {votes[0].second, votes[1].second, share > 0 ? static_cast<float>(share) : 1};
}

} // namespace

template <typename Real>
Buffer<Label> labelsAlong(const Flow<Real>& flow, const std::vector<Start<Real>>& starts,
                          Monitor& monitor) {
  const TimeField<Real>& field = flow.field;
  std::vector<LabelShares> known(field.times.size());
  for (const Start<Real>& start : starts) {
    if (flow.timeAt(start.voxel) == start.time && start.time < never<Real>) {
      known[start.voxel] = {start.label, start.label, 1};
    }
  }
  const auto isKnown = [&](Index voxel) { return known[voxel].share > 0; };
  std::vector<std::pair<Real, Index>> byTime;
  for (Index voxel = field.written.first; voxel < field.written.last; ++voxel) {
    if (field.isReached(voxel) && !isKnown(voxel)) {
      byTime.emplace_back(field.times[voxel], voxel);
    }
  }
  sortItems(byTime, monitor);

  // Finding the donors is the costly part, and needs no order.
  constexpr std::size_t voxelsAtOnce = 1 << 14;
  constexpr Index voxelsInPart = 256;
  std::vector<Index> voxels;
  std::vector<Donors> donors(std::min(voxelsAtOnce, byTime.size()));
  for (std::size_t first = 0; first < byTime.size(); first += voxelsAtOnce) {
    monitor.poll();
    voxels.resize(std::min(voxelsAtOnce, byTime.size() - first));
    for (std::size_t n = 0; n < voxels.size(); ++n) {
      voxels[n] = byTime[first + n].second;
    }
    parallelFor({0, static_cast<Index>(voxels.size())}, voxelsInPart, [&](Range part) {
      flow.forDonors({&voxels[part.first], part.size()},
                     [&](Index n, const Donors& found) { donors[part.first + n] = found; });
    });
    for (std::size_t n = 0; n < voxels.size(); ++n) {
      if (donors[n].count > 0) {
        known[voxels[n]] = blend(donors[n], known);
      } else if (!isKnown(voxels[n])) {
        const std::vector<Donor> steps = flow.crossPlateau(voxels[n], isKnown, monitor);
        known[voxels[n]] = known[steps.back().voxel];
        for (const Donor& step : steps) {
          known[step.voxel] = known[voxels[n]];
        }
      }
    }
  }

  Buffer<Label> labels(field.times.size());
  forVoxels({0, labels.size()}, monitor, [&](Range part) {
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      labels[voxel] = known[voxel].first;
    }
  });
  return labels;
}

template Buffer<Label> labelsAlong(const Flow<float>&, const std::vector<Start<float>>&, Monitor&);
template Buffer<Label> labelsAlong(const Flow<double>&, const std::vector<Start<double>>&,
                                   Monitor&);

} // namespace eikonal
