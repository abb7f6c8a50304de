#include "Core/Segmentation/Draft.h"

#include "Core/Segmentation/Resample.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

/// Nearly a Gaussian of this sigma, but 0 from three of them on.
float bell(float distance, float sigma) {
  const float ratio = distance / (3 * sigma);
  const float base = std::max(1 - ratio * ratio, 0.0F);
  return base * base * base * base;
}

Lattice latticeFor(const Scan& scan, const Draft& draft, const Bounds& more) {
  Bounds bounds = draft.region.bounds().joined(more);
  for (const Click& click : draft.clicks) {
    bounds = click.isInside ? bounds.joined(Bounds::at(click.at).widened(click.radius, scan.grid())) : bounds;
  }
  const Constants& constants = scan.constants();
  const double cell = std::max(draft.region.thickness(scan) / constants.cellsPerRadius, scan.voxelLength());
  return Lattice::finest(scan.grid(), bounds.widened(2 * constants.neighbourhood * cell, scan.grid()),
                         std::pow(constants.fineWindowSide, axes));
}

} // namespace

Revision::Revision(const Scan& scan, Draft draft, const Bounds& more)
    : Revision(scan, draft, latticeFor(scan, draft, more)) {}

Revision::Revision(const Scan& scan, Draft draft, const Lattice& lattice)
    : draft_(std::move(draft)), thickness_(draft_.region.thickness(scan)),
      window_(scan, lattice, thickness_ / scan.constants().cellsPerRadius * (1 + scan.constants().y[0])),
      distances_(window_.signedDistances(draft_.region.shareOn(lattice), 2 * std::max<double>(thickness_, window_.neighbourhood()))) {}

double Revision::widthOf(const Click& click) const {
  return window_.constants().correctionWidth * thickness_ + click.depth * (1 + window_.constants().y[1]) + window_.constants().y[2];
}

void Revision::push(Click click, double error) {
  const Constants& constants = window_.constants();
  // A seed far from the object says little of the width of what was missed.
  const double depth = click.isInside ? std::min(error, thickness_ * (0.5 + constants.y[3])) : error;
  click.depth = std::max({depth + constants.y[4], click.radius, 0.5});
  draft_.clicks.push_back(click);

  const Field away = window_.lattice().distancesFrom(click.at);
  const Field values = window_.smoothed(window_.values(), constants.scanSmoothing);
  const double near = std::max(click.depth * (1 + constants.y[5]), constants.neighbourhood / 2 * window_.cellLength());
  const Tissue tissue(window_.sample(values, [&](Index cell) { return away[cell] <= near; }), constants);
  const auto width = static_cast<float>(widthOf(click));
  const Field times = window_.march(speedIn(window_, tissue, values), {window_.seedAt(click.at)}, {StopAt::Time, 3 * width, 0, {}});

  const auto shift = static_cast<float>(std::max(depth + click.depth * (0.75 + constants.y[6]), 0.0));
  const auto ball = static_cast<float>(error > depth ? width * (1 + constants.y[7]) : click.depth);
  const auto brush = static_cast<float>(click.radius);
  like_ = window_.field([&](Index c) { return tissue.likeness(values[c]); });
  kernel_ = window_.field([&](Index c) { return bell(times[c], width); });
  const float sign = click.isInside ? 1 : -1;
  distances_ = window_.field([&](Index cell) {
    const float moved = sign * distances_[cell] - shift * bell(times[cell], width);
    return sign * std::min({moved, times[cell] - ball, brush > 0 ? away[cell] - brush : moved});
  });
}

void Revision::add(const Region& part) {
  const Field own = window_.signedDistances(part.shareOn(window_.lattice()), 2 * std::max<double>(thickness_, window_.neighbourhood()));
  distances_ = window_.field([&](Index cell) { return std::min(distances_[cell], own[cell]); });
}

Cues Revision::cues(const Scan* example) const {
  // People correct the worst error first, so none is left that is deeper than a click.
  double uncertainty = std::max<double>(thickness_ * (0.5 + window_.constants().y[8]), window_.constants().y[9] * window_.neighbourhood());
  for (const Click& click : draft_.clicks) {
    uncertainty = click.depth > 0 ? std::min(uncertainty, click.depth + 0.5 + window_.constants().y[10]) : uncertainty;
  }
  Cues cues = example == nullptr ? cuesOf(window_, window_, distances_, uncertainty)
                            : cuesOf(window_, Window(*example, window_.lattice(), window_.cellLength()), distances_, uncertainty * (1 + window_.constants().y[11]));
  if (!like_.empty()) {
    const float sign = draft_.clicks.back().isInside ? 1 : -1;
    float mean = 0; for (auto& c : draft_.clicks) mean += c.depth > 0 ? (c.isInside ? 1 : -1) : 0;
    mean /= draft_.clicks.size() + window_.constants().y[19];
    cues[6] = window_.field([&](Index c) { return sign * like_[c]; });
    cues[8] = Field(window_.size(), mean);
    cues[7] = window_.field([&](Index c) { return sign * kernel_[c]; });
  }
  return cues;
}

void Revision::settle(const Cues& cues) {
  distances_ = window_.signedDistances(decide(window_, cues), std::max<double>(thickness_, window_.neighbourhood()));
}

void Revision::keepClicks() {
  const Lattice& lattice = window_.lattice();
  for (const Click& click : draft_.clicks) {
    const double sign = click.isInside ? 1 : -1;
    const double lost = std::max(click.depth, 0.5) + sign * interpolate(lattice, distances_, click.at);
    if (lost > 0 && lattice.boundsOf(lattice.cells()).contains(click.at)) {
      const Field away = lattice.distancesFrom(click.at);
      const auto shift = static_cast<float>(sign * lost);
      const auto sigma = static_cast<float>(std::max(widthOf(click) * (0.5 + window_.constants().y[13]), lost));
      distances_ = window_.field([&](Index cell) { return distances_[cell] - shift * bell(away[cell], sigma); });
    }
  }
}

void Revision::recentreSeeds() {
  const Lattice& lattice = window_.lattice();
  std::vector<Click> seeds;
  for (const Click& click : draft_.clicks) {
    if (click.isInside) {
      // Depth counts for twice as much as nearness, so a seed climbs to the ridge and stays there.
      const Field away = lattice.distancesFrom(click.at);
      const Field cost = window_.field([&](Index cell) { return window_.isOpen(cell) && distances_[cell] < 0 ? 2 * distances_[cell] + away[cell] : HUGE_VALF; });
      const auto best = std::min_element(cost.begin(), cost.end());
      if (std::isfinite(*best)) {
        seeds.push_back({lattice.positionOf(lattice.grid.coordinates(best - cost.begin()))});
      }
    }
  }
  draft_.clicks = std::move(seeds);
}

Draft Revision::finish() {
  const Lattice& lattice = window_.lattice();
  if (draft_.box) {
    window_.confineTo(draft_.box->joined(*draft_.box).widened(0, window_.scan().grid()));
  }
  Field share = window_.field([&](Index cell) { return distances_[cell] < 0 && window_.isOpen(cell) ? 1 : 0; });
  std::vector<Index> seeds;
  for (const Click& click : draft_.clicks) {
    if (click.isInside) {
      seeds.push_back(lattice.cellAt(click.at));
    }
  }
  keepConnected(lattice, share, seeds);
  const Field kept = window_.field([&](Index cell) { return share[cell] > 0 ? distances_[cell] : std::abs(distances_[cell]); });
  draft_.region = Region::within(lattice, kept);
  return std::move(draft_);
}

} // namespace eikonal::segmentation
