#include "Core/Segmentation/ConnectedThreshold.h"

#include "Core/Segmentation/FloodFill.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// The standard deviation of the noise, from the differences of neighbours. The largest third of
/// them may lie on edges.
float noiseIn(const Window& window) {
  Field differences;
  window.lattice().forEach([&](Index cell, const Coordinates& at) {
    window.lattice().forNeighbours(cell, at, [&](Index next, int) {
      if (next > cell && window.isOpen(cell) && window.isOpen(next)) {
        differences.push_back(std::abs(window.values()[next] - window.values()[cell]));
      }
    });
  });
  return quantile(std::move(differences), std::erf(M_SQRT1_2)) / std::sqrt(2.0F) + negligible;
}

/// 1 in the cells that are within `range` of the value, and are joined to the click.
Field componentOf(const Window& window, const Position& click, float value, float range) {
  FloodFill fill(window.lattice());
  forWhere(
      {0, window.size()},
      [&](Index cell) { return std::abs(window.values()[cell] - value) < range; },
      [&](Index cell) {
        if (window.isOpen(cell)) {
          fill.open(cell);
        }
      });
  fill.fillFrom(window.lattice().cellAt(click));
  return window.field([&](Index cell) { return fill.isFilled(cell); });
}

/// The share of the outline along which the values jump by more than `step`. Walls are no outline,
/// and with none it is NaN.
double sharpShare(const Window& window, const Field& component, float step) {
  double faces = 0;
  double steep = 0;
  window.lattice().forCrossings(component, [&](Index inside, Index outside, int) {
    if (window.isOpen(outside)) {
      ++faces;
      steep += std::abs(window.values()[outside] - window.values()[inside]) > step ? 1 : 0;
    }
  });
  return steep / faces;
}

/// Whether the cells that would change sides are like the side that they would go to.
bool differsByChance(const Window& window, const Region& component, const Region& found,
                     float noise) {
  const Field after = component.shareOn(window.lattice());
  const Field before = found.shareOn(window.lattice());
  const auto valuesWhere = [&](bool inComponent, bool inFound) {
    return window.sample(window.values(), [&](Index cell) {
      return (after[cell] > 0.5F) == inComponent && (before[cell] > 0.5F) == inFound;
    });
  };
  const Field added = valuesWhere(true, false);
  const Field removed = valuesWhere(false, true);
  const bool grows = added.size() > removed.size();
  const Field& changed = grows ? added : removed;
  const float difference = quantile(changed, 0.5) - quantile(valuesWhere(grows, grows), 0.5);
  // A few cells can differ by as much as single ones do.
  const double tolerance = window.constants().tolerance;
  return std::abs(difference) <
         noise * (1 / tolerance + 2 * tolerance / std::sqrt(static_cast<double>(changed.size())));
}

} // namespace

std::optional<Region> connectedThreshold(const Scan& scan, const Prompt& prompt,
                                         const Region& found) {
  if (!prompt.click || prompt.box) {
    return std::nullopt;
  }
  const Constants& constants = scan.constants();
  const Position& click = *prompt.click;
  const double margin = constants.neighbourhood * scan.voxelLength();
  const auto windowOver = [&](const Bounds& bounds) {
    return Window(scan, Lattice::finest(scan.grid(), bounds.widened(margin, scan.grid()),
                                        constants.fineWindowCells()));
  };
  const Window near = windowOver(Bounds::at(click));
  const float noise = noiseIn(near);
  // Among so many voxels, noise goes twice as far as it usually does.
  const float range = 2 * static_cast<float>(constants.tolerance) * noise;
  const Field own = componentOf(near, click, near.values()[near.lattice().cellAt(click)], range);
  const float value =
      quantile(near.sample(near.values(), [&](Index cell) { return own[cell] > 0; }), 0.5);

  for (Bounds bounds = Bounds::at(click);;) {
    const Window window = windowOver(bounds);
    Region component{window.lattice(), componentOf(window, click, value, range)};
    // Rounding can hide the noise, so between voxels a step is at least half of the scan's unit.
    const bool isFine = scan.voxelsPerCell(window.lattice()) == 1;
    const double share = sharpShare(window, component.share, std::max(range, isFine ? 0.5F : 0));
    if (share < constants.clearAlignment) {
      return std::nullopt;
    }
    const Bounds reached = component.bounds();
    if (std::isinf(window.timeOfEscape(
            window.field([&](Index cell) { return component.share[cell] > 0 ? 0 : HUGE_VALF; })))) {
      const bool isTaken = share > 0 && differsByChance(windowOver(reached.joined(found.bounds())),
                                                        component, found, noise);
      return isTaken ? std::optional(std::move(component)) : std::nullopt;
    }
    bounds = bounds.joined(reached.tripled());
  }
}

} // namespace eikonal::segmentation
