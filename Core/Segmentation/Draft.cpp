#include "Core/Segmentation/Draft.h"

#include "Core/Segmentation/FloodFill.h"
#include "Core/Segmentation/Resample.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <numeric>

namespace eikonal::segmentation {
namespace {

/// In the scan's unit. No voxel's centre is nearer than this to another voxel.
constexpr double halfVoxel = 0.5;

/// Where a bell ends, in its sigmas.
constexpr float bellReach = 3;

/// Nearly a Gaussian, but quicker, and 0 from its reach on.
float bell(float distance, float sigma) {
  const float ratio = distance / (bellReach * sigma);
  const float base = std::max(1 - ratio * ratio, 0.0F);
  return base * base * base * base;
}

Lattice latticeFor(const Scan& scan, const Draft& draft, const Bounds& more) {
  Bounds bounds = draft.region.bounds().joined(more);
  for (const Click& click : draft.clicks) {
    if (click.isInside) {
      bounds = bounds.joined(Bounds::at(click.at).widened(click.radius, scan.grid()));
    }
  }
  const Constants& constants = scan.constants();
  const double cell =
      std::max(draft.region.thickness(scan) / constants.cellsPerRadius, scan.voxelLength());
  return Lattice::finest(scan.grid(),
                         bounds.widened(2 * constants.neighbourhood * cell, scan.grid()),
                         constants.fineWindowCells());
}

} // namespace

double Draft::shortfall(const Constants& constants) const {
  const auto last =
      std::find_if(clicks.rbegin(), clicks.rend(), [](const Click& click) { return !click.isFar; });
  return std::pow(constants.scaleStep, last - clicks.rbegin());
}

Revision::Revision(const Scan& scan, const Draft& draft, const Bounds& more)
    : Revision(scan, draft, latticeFor(scan, draft, more)) {}

Revision::Revision(const Scan& scan, Draft draft, const Lattice& lattice)
    : draft_(std::move(draft)), thickness_(draft_.region.thickness(scan)),
      window_(scan, lattice, thickness_ / scan.constants().cellsPerRadius),
      distances_(distancesOf(draft_.region.shareOn(lattice))) {}

double Revision::largestError() const {
  return window_.constants().largestError * thickness_;
}

Field Revision::distancesOf(const Field& share) const {
  return window_.signedDistances(share, 2 * std::max<double>(thickness_, window_.neighbourhood()));
}

double Revision::trustedGap(double error) const {
  // A seed beyond the object's diameter may lie on a thin part.
  const double most = largestError() * draft_.shortfall(window_.constants());
  return error < 2 * thickness_ ? std::min(error, most) : largestError();
}

void Revision::push(Click click, double error) {
  click.isFar = click.isInside && error > largestError();
  const double gap = click.isFar ? trustedGap(error) : error;
  click.depth = std::max({gap, click.radius, halfVoxel});
  draft_.clicks.push_back(click);

  const Field away = window_.lattice().distancesFrom(click.at);
  const Field values = window_.smoothed(window_.values(), window_.constants().scanSmoothing);
  const double near = std::max<double>(click.depth, window_.neighbourhood() / 2);
  const Tissue tissue(window_.sample(values, [&](Index cell) { return away[cell] <= near; }),
                      window_.constants());
  const auto width = static_cast<float>(std::hypot(largestError(), click.depth));
  const Field times = window_.marchFrom(click.at, speedIn(window_, tissue, values),
                                        {StopAt::Time, bellReach * width, 0, {}});

  const auto shift = static_cast<float>(std::max(gap + click.depth, 0.0));
  const auto ball = static_cast<float>(click.isFar ? width : click.depth);
  const auto brush = static_cast<float>(click.radius > 0 ? click.radius : -HUGE_VAL);
  const float sign = click.isInside ? 1 : -1;
  const Field opposed = distancesFromClicks(!click.isInside);
  distances_ = window_.field([&](Index cell) {
    const float before = sign * distances_[cell];
    const float moved = std::min(before - shift * bell(times[cell], width), times[cell] - ball);
    const float kept = std::min(before, (away[cell] - opposed[cell]) / 2);
    return sign * std::min(std::max(moved, kept), away[cell] - brush);
  });
}

Field Revision::distancesFromClicks(bool areInside) const {
  Field nearest(window_.size(), HUGE_VALF);
  for (const Click& click : draft_.clicks) {
    if (click.isInside == areInside && !click.isMovable) {
      const Field away = window_.lattice().distancesFrom(click.at);
      nearest = window_.field([&](Index cell) { return std::min(nearest[cell], away[cell]); });
    }
  }
  return nearest;
}

void Revision::add(const Region& part) {
  const Field own = distancesOf(part.shareOn(window_.lattice()));
  distances_ = window_.field([&](Index cell) { return std::min(distances_[cell], own[cell]); });
}

void Revision::blend(const Region& other, const Field& shares) {
  const Field own = other.shareOn(window_.lattice());
  const Field current = Region::shareWithin(window_.lattice(), distances_);
  distances_ = distancesOf(window_.field(
      [&](Index cell) { return current[cell] + shares[cell] * (own[cell] - current[cell]); }));
}

Cues Revision::cues(const Field& example) const {
  Experience experience{largestError()};
  for (const Click& click : draft_.clicks) {
    if (click.depth > 0) {
      // People correct the worst error first, so none is left that is deeper than a click.
      experience.uncertainty = std::min(experience.uncertainty, click.depth + halfVoxel);
      experience.isCorrected = true;
    }
    // A first seed hints that the object is larger than was found, unless a box gives its size.
    if (click.depth > 0 ? !click.isFar : !draft_.box) {
      // Laplace's rule of succession, as the chance of "out" less that of "in".
      experience.balance +=
          (click.isInside ? 1 : -1) / static_cast<double>(draft_.clicks.size() + 2);
    }
  }
  return cuesOf(window_, example.empty() ? window_.values() : example, distances_, experience);
}

void Revision::settle(const Field& example) {
  distances_ = distancesOf(decide(window_, cues(example)));
}

void Revision::threshold() {
  const Field& values = window_.values();
  const auto tissueBetween = [&](float least, float most) {
    return Tissue(window_.sample(values,
                                 [&](Index cell) {
                                   return std::min(distances_[cell] - least,
                                                   most - distances_[cell]) >= 0;
                                 }),
                  window_.constants());
  };
  const float deepest = *std::min_element(distances_.begin(), distances_.end());
  const Tissue core = tissueBetween(deepest, deepest / 2);
  const Tissue around = tissueBetween(0, window_.neighbourhood());
  if (std::min(std::abs(core.deviation(around.median())),
               std::abs(around.deviation(core.median()))) > 2 * window_.constants().tolerance) {
    const Field share = Region::shareWithin(window_.lattice(), distances_);
    distances_ = distancesOf(window_.field([&](Index cell) {
      return std::min(share[cell], 2 * std::abs((values[cell] - around.median()) /
                                                (core.median() - around.median())));
    }));
  }
}

void Revision::keepClicks() {
  const Lattice& lattice = window_.lattice();
  for (const Click& click : draft_.clicks) {
    const double sign = click.isInside ? 1 : -1;
    const double lost =
        std::max(click.depth, halfVoxel) + sign * interpolate(lattice, distances_, click.at);
    if (lost > 0 && !click.isMovable && lattice.bounds().contains(click.at)) {
      const Field away = lattice.distancesFrom(click.at);
      const auto shift = static_cast<float>(sign * lost);
      const auto sigma = static_cast<float>(std::max((largestError() + click.depth) / 2, lost));
      distances_ = window_.field(
          [&](Index cell) { return distances_[cell] - shift * bell(away[cell], sigma); });
    }
  }
}

double Revision::separation() const {
  const Field values = window_.smoothed(window_.values(), window_.constants().shapeSmoothing);
  const Field chances = window_.sample(Appearance(window_, values, distances_).chancesOf(values),
                                       [&](Index cell) { return distances_[cell] < 0; });
  return chances.empty() ? 0
                         : 2 * std::accumulate(chances.begin(), chances.end(), 0.0) /
                                   static_cast<double>(chances.size()) -
                               1;
}

void Revision::recentreClicks() {
  const Lattice& lattice = window_.lattice();
  for (Click& click : draft_.clicks) {
    if (click.isMovable) {
      // Depth counts for twice as much as nearness, so it climbs to the ridge and stays there.
      const Field away = lattice.distancesFrom(click.at);
      const Field cost = window_.field([&](Index cell) {
        return window_.isOpen(cell) && distances_[cell] < 0 ? 2 * distances_[cell] + away[cell]
                                                            : HUGE_VALF;
      });
      const auto best = std::min_element(cost.begin(), cost.end());
      click.at = lattice.positionOf(lattice.grid.coordinates(best - cost.begin()));
    }
  }
}

Draft Revision::finish() {
  const Lattice& lattice = window_.lattice();
  if (draft_.box) {
    window_.confineTo(*draft_.box);
  }
  recentreClicks();
  FloodFill parts(lattice);
  for (Index cell = 0; cell < lattice.size(); ++cell) {
    if (distances_[cell] < 0 && window_.isOpen(cell)) {
      parts.open(cell);
    }
  }
  for (const Click& click : draft_.clicks) {
    if (click.isInside) {
      parts.open(lattice.cellAt(click.at));
      parts.fillFrom(lattice.cellAt(click.at));
    }
  }
  draft_.region = Region::within(lattice, window_.field([&](Index cell) {
    return parts.isFilled(cell) ? distances_[cell] : std::abs(distances_[cell]);
  }));
  return std::move(draft_);
}

} // namespace eikonal::segmentation
