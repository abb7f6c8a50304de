#include "Core/Segmentation/Blob.h"

#include "Core/Grid/Upwind.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// What the scan says about a boundary. Both are means over its area.
struct Evidence {
  double alignment = 0; ///< The squared cosine between the scan's gradient and the normal.
  double strength = 0;  ///< From 0 to 1: how far the slope across it exceeds the slopes inside.
};

/// A front from a seed, for an object of about one radius. All lengths are shares of that radius.
class Trial {
public:
  Trial(const Scan& scan, const Coordinates& seed, double radius, double cellsPerRadius)
      : window_(scan, seed, 2.1 * radius, radius / cellsPerRadius), radius_(radius),
        values_(window_.smoothed(window_.values(), 0.07 * radius)),
        distances_(window_.distancesFrom(seed)), slopes_(window_.size()) {
    window_.forEach([&](Index cell, const Coordinates& at) {
      const Vector slope = window_.gradient(values_, cell, at);
      slopes_[cell] = std::sqrt(dot(slope, slope));
    });
    times_ = window_.march(learnSpeed(), sources(seed));
  }

  const Window& window() const { return window_; }

  /// The front when it is as large as a ball of this radius: smooth, and above a half inside.
  Field shapeAt(double radius, double sigma) const {
    const float stop = timeToFill(radius);
    return window_.smoothed(window_.field([&](Index cell) { return times_[cell] <= stop; }),
                            sigma * radius_);
  }

  /// The same, positive inside, and without the volume that smoothing loses.
  Field levelAt(double radius) const {
    Field level = shapeAt(radius, 0.15);
    const float cut =
        quantile(level, 1 - static_cast<double>(cellsWithin(radius)) / window_.size());
    for (float& value : level) {
      value -= std::clamp(cut, 0.2F, 0.5F);
    }
    return level;
  }

  Evidence evidenceAt(double radius) const {
    const Field shape = shapeAt(radius, 0.12);
    const double chance = 1.0 / window_.scan().rank();
    const double usualSlope =
        quantile(valuesWhere(window_, slopes_, [&](Index cell) { return shape[cell] > 0.8; }), 0.5);
    const double noise = std::pow(0.3 * usualSlope, 2) + 1e-12;
    const double strong = std::pow(2 * usualSlope, 2) + 1e-12;
    double area = 0;
    Evidence sum;
    window_.forEach([&](Index cell, const Coordinates& at) {
      if (shape[cell] < 0.01) {
        return;
      }
      // Where the scan ends, it says nothing either way.
      const double cut = shape[cell] * window_.areaAtBorder(at);
      area += cut;
      sum.alignment += cut * chance;

      const Vector normal = window_.gradient(shape, cell, at);
      if (const double weight = std::sqrt(dot(normal, normal)); weight > 0) {
        const double across = dot(window_.gradient(values_, cell, at), normal) / weight;
        const double squared = across * across;
        area += weight;
        sum.alignment +=
            weight * (squared + noise * chance) / (slopes_[cell] * slopes_[cell] + noise);
        sum.strength += weight * squared / (squared + strong);
      }
    });
    return area > 0 ? Evidence{sum.alignment / area, sum.strength / area} : Evidence{};
  }

private:
  Index cellsWithin(double radius) const {
    return std::count_if(distances_.begin(), distances_.end(),
                         [&](float distance) { return distance <= radius; });
  }

  float timeToFill(double radius) const {
    const double share = static_cast<double>(cellsWithin(radius)) / window_.size();
    return std::min(quantile(times_, share), std::numeric_limits<float>::max());
  }

  /// Slow where the values or their slopes are unlike those in the core, but never a wall.
  Field learnSpeed() const {
    const auto isCore = [&](Index cell) { return distances_[cell] <= 0.7 * radius_; };
    const Tissue tissue(valuesWhere(window_, values_, isCore));
    const float edge = 3 * quantile(valuesWhere(window_, slopes_, isCore), 0.5) + 1e-6F;
    return window_.field([&](Index cell) {
      const float steepness = slopes_[cell] / edge;
      return 0.05F + tissue.likeness(values_[cell], 2.5F) / (1 + steepness * steepness);
    });
  }

  /// A small ball, since the seed itself may lie in a speck.
  std::vector<Seed> sources(const Coordinates& seed) const {
    std::vector<Seed> seeds{window_.seedAt(window_.cellOf(seed))};
    for (Index cell = 0; cell < window_.size(); ++cell) {
      if (distances_[cell] < 0.3 * radius_) {
        seeds.push_back(window_.seedAt(cell));
      }
    }
    return seeds;
  }

  Window window_;
  double radius_;
  Field values_;
  Field distances_;
  Field slopes_;
  Field times_;
};

struct Candidate {
  double radius = 0;
  double score = 0;
};

/// Radii in even ratios, from two voxels up until no larger one can win.
std::vector<Candidate> scoreRadii(const Scan& scan, const Coordinates& seed) {
  const double ratio = std::pow(2, 0.2);
  const double longest = scan.distance({}, scan.grid().size);
  std::vector<Candidate> candidates;
  double toll = 0;
  double best = 0;
  for (double radius = 2 * scan.voxelLength();
       candidates.empty() || (1 - toll > best && radius < longest / 2);
       radius *= ratio * ratio * ratio) {
    const Trial trial(scan, seed, radius, 6);
    for (const double stop : {radius / ratio, radius, radius * ratio}) {
      const Evidence evidence = trial.evidenceAt(stop);
      // A boundary of few voxels can look good by chance.
      const double small = 0.6 * scan.voxelLength() / stop;
      candidates.push_back({stop, evidence.alignment - toll - small});
      best = std::max(best, candidates.back().score);
      // Growth costs a little even over no edge, or the body's outline would beat its organs'.
      toll += (0.04 + 0.5 * std::max(evidence.strength - 0.15, 0.0)) * std::log(ratio);
    }
  }
  return candidates;
}

/// The centre and the height of the best peak.
Candidate peakOf(const std::vector<Candidate>& candidates) {
  const Candidate best = *std::max_element(candidates.begin(), candidates.end(),
                                           [](auto& a, auto& b) { return a.score < b.score; });
  double weights = 0;
  double sum = 0;
  for (const Candidate& candidate : candidates) {
    const double away = std::log(candidate.radius / best.radius);
    if (std::abs(away) < 0.6) {
      const double weight = std::exp((candidate.score - best.score) / 0.04);
      weights += weight;
      sum += weight * away;
    }
  }
  return {best.radius * std::exp(sum / weights), best.score};
}

} // namespace

Blob findBlob(const Scan& scan, const Coordinates& seed) {
  const Candidate peak = peakOf(scoreRadii(scan, seed));
  const Trial trial(scan, seed, peak.radius, 10);
  Blob blob{{}, seed, peak.radius, peak.score};
  trial.window().paint(trial.levelAt(peak.radius), blob.region);
  blob.region.set(seed, true);
  return blob;
}

} // namespace eikonal::segmentation
