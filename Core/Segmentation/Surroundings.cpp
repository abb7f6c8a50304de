#include "Core/Segmentation/Surroundings.h"

#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {

Window cubicWindow(const Scan& scan, const Prompt& prompt, const Bounds& bounds, double cell) {
  const auto voxels = static_cast<double>(bounds.voxels(scan.grid()).voxelCount());
  const double finest =
      scan.voxelLength() * std::pow(voxels / scan.constants().fineWindowCells(), 1.0 / scan.rank());
  Window window(scan, Lattice::cubic(scan.grid(), bounds, std::max(cell, finest)));
  if (prompt.box) {
    window.confineTo(*prompt.box);
  }
  return window;
}

double cellsBelow(const Field& field, double limit) {
  return countWhere({0, static_cast<Index>(field.size())},
                    [&, most = static_cast<float>(limit)](Index at) { return field[at] < most; });
}

double volumeStep(const Scan& scan) {
  return std::pow(scan.constants().scaleStep, scan.rank());
}

Surroundings::Surroundings(const Region& region, Window itsWindow) : window(std::move(itsWindow)) {
  parallelInvoke([&] { edges = Edges(window); },
                 [&] {
                   distances = window.signedDistances(region.shareOn(window.lattice()),
                                                      2 * window.neighbourhood());
                 });
  chances = Appearance(window, edges.values, distances).chancesOf(edges.values);
  cells = cellsBelow(distances, 0);
  core = *std::min_element(distances.begin(), distances.end()) / 2;
}

Field Surroundings::likeCore() const {
  const float median = quantile(window.sample(edges.values, isInCore()), 0.5);
  const Field differences =
      window.field([&](Index at) { return std::abs(edges.values[at] - median); });
  const auto isAround = [&, reach = window.neighbourhood()](Index at) {
    return std::min(distances[at], reach - distances[at]) > 0;
  };
  const float step = quantile(window.sample(differences, isAround), 0.5) + negligible;
  return window.field([&](Index at) { return std::max(1 - differences[at] / step, 0.0F); });
}

Survey Surroundings::survey(const Prompt& prompt, double least, double most) const {
  const float steep = steepSlope(window, window.sample(edges.magnitude, isInCore()));
  return {window, edges, prompt, steep, least * cells, most * cells};
}

NestedRegions Surroundings::grown(const Survey& survey) const {
  return survey.regionsOf(
      window.march(sharpened(window, chances), window.startsWhere(isInCore()), survey.goal()));
}

NestedRegions Surroundings::snapped(const Survey& survey) const {
  const float reach = 2 * window.neighbourhood();
  const Field lead = competition(window, edges, distances);
  Field against = window.field([&](Index at) {
    return (1 - lead[at]) + 2 * (1 - chances[at]) + (1 + distances[at] / reach);
  });
  against = window.smoothed(against, window.constants().shapeSmoothing);
  return survey.regionsOf(window.field([&](Index at) {
    return window.isOpen(at) && distances[at] < reach ? 1 + against[at] : HUGE_VALF;
  }));
}

} // namespace eikonal::segmentation
