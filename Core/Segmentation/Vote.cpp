#include "Core/Segmentation/Vote.h"

#include "Core/Segmentation/Resample.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace eikonal::segmentation {
namespace {

static_assert(Constants{}.scoreWeights.size() == MeasureCount);

using Weights = std::array<double, Constants::levels>;

double totalOf(const Weights& weights) {
  return std::accumulate(weights.begin(), weights.end(), 0.0);
}

/// The softmax of the scores. All are 0 if no candidate has an outline.
std::vector<Weights> weightsOf(const Pool& pool, const Constants& constants) {
  std::vector<Weights> weights(pool.size());
  double best = std::numeric_limits<double>::lowest();
  for (std::size_t n = 0; n < pool.size(); ++n) {
    for (int level = 0; level < Constants::levels; ++level) {
      const auto& [radius, thickness, contrast, measures] = pool[n].candidates[level];
      weights[n][level] = radius > 0 ? std::inner_product(measures.begin(), measures.end(),
                                                          constants.scoreWeights.begin(), 0.0)
                                     : -HUGE_VAL;
      best = std::max(best, weights[n][level]);
    }
  }
  double total = 0;
  for (Weights& own : weights) {
    std::transform(own.begin(), own.end(), own.begin(),
                   [&](double x) { return std::exp(x - best); });
    total += totalOf(own);
  }
  for (Weights& own : weights) {
    std::transform(own.begin(), own.end(), own.begin(),
                   [&](double x) { return x / std::max(total, 1.0); });
  }
  return weights;
}

} // namespace

void measureEnclosures(Pool& pool, const Constants& constants) {
  for (NestedRegions& outer : pool) {
    for (Candidate& candidate : outer.candidates) {
      double& clearest = candidate.measures[Enclosure];
      for (const NestedRegions& regions : pool) {
        for (const Candidate& inner : regions.candidates) {
          if (inner.radius < constants.enclosedRadius * candidate.radius) {
            clearest = std::max(clearest, inner.measures[Alignment] * inner.contrast -
                                              inner.measures[Smallness]);
          }
        }
      }
    }
  }
}

void ruleOutFloods(Pool& pool, const Constants& constants) {
  const std::vector<Weights> weights = weightsOf(pool, constants);
  std::multimap<double, std::pair<Candidate*, double>> byRadius;
  double total = 0;
  for (std::size_t n = 0; n < pool.size(); ++n) {
    for (int level = 0; level < Constants::levels; ++level) {
      Candidate& candidate = pool[n].candidates[level];
      byRadius.insert({candidate.radius, {&candidate, weights[n][level]}});
      total += weights[n][level];
    }
  }
  // From the largest down. `smaller` is the weight of those up to `end`, a scale below it.
  double smaller = total;
  auto end = byRadius.rbegin();
  for (auto largest = byRadius.rbegin(); largest != byRadius.rend(); ++largest) {
    for (; end != byRadius.rend() && end->first * constants.scaleStep >= largest->first; ++end) {
      smaller -= end->second.second;
    }
    if (end == byRadius.rend() || smaller <= constants.floodRisk * total) {
      return;
    }
    total -= largest->second.second;
    largest->second.first->radius = 0;
  }
}

Region vote(const Scan& scan, const Pool& pool) {
  const std::vector<Weights> weights = weightsOf(pool, scan.constants());
  std::vector<std::size_t> bySize(pool.size());
  std::iota(bySize.begin(), bySize.end(), 0);
  std::stable_sort(bySize.begin(), bySize.end(), [&](std::size_t a, std::size_t b) {
    return pool[a].lattice.grid.spacing[0] < pool[b].lattice.grid.spacing[0];
  });

  // What wins the vote lies within any fronts that have half of the weight between them.
  Bounds bounds;
  double weight = 0;
  for (auto n = bySize.begin(); n != bySize.end() && weight < 0.5; ++n) {
    bounds = bounds.joined(pool[*n].lattice.bounds());
    weight += totalOf(weights[*n]);
  }
  if (weight == 0) {
    return {};
  }

  Region region{
      Lattice::finest(scan.grid(), bounds.widened(1, scan.grid()), scan.constants().windowCells()),
      {}};
  region.share.resize(region.lattice.size());
  for (std::size_t n = 0; n < pool.size(); ++n) {
    if (totalOf(weights[n]) > negligible) {
      const Field own = resample(pool[n].lattice, pool[n].sumOf(weights[n]), region.lattice);
      std::transform(own.begin(), own.end(), region.share.begin(), region.share.begin(),
                     std::plus<>());
    }
  }
  return region;
}

} // namespace eikonal::segmentation
