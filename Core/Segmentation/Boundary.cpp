#include "Core/Segmentation/Boundary.h"

#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

/// From -1 to 1: a linear discriminant between the two sides' values near each cell.
Field localMeans(const Window& window, const Field& values, const Field& learned, const Field& inside) {
  const auto meanOf = [&](auto valueAt) {
    return window.smoothed(window.field(valueAt), window.constants().neighbourhood * (0.66 + window.constants().x[19]));
  };
  const float th = window.constants().y[17];
  const Field share = meanOf([&](Index cell) { return inside[cell]; });
  const Field within = meanOf([&](Index cell) { return inside[cell] * learned[cell]; });
  const Field mean = meanOf([&](Index cell) { return learned[cell]; });
  const Field square = meanOf([&](Index cell) { return learned[cell] * learned[cell]; });
  return window.field([&](Index cell) {
    const float in = within[cell] / (share[cell] + negligible);
    const float out = (mean[cell] - within[cell]) / (1 - share[cell] + negligible);
    const float variance = std::max(square[cell] - mean[cell] * mean[cell], negligible * square[cell]) + negligible * negligible;
    const float odds = (in - out) * (values[cell] - (in + out) / 2 + th * (in - out)) / variance;
    return odds / (2 + std::abs(odds)) * std::min(1.0F, 20 * share[cell] * (1 - share[cell]));
  });
}

} // namespace

Cues cuesOf(const Window& window, const Window& example, const Field& distances, double uncertainty) {
  const Constants& constants = window.constants();
  const Edges edges(window);
  const float width = static_cast<float>(window.lattice().grid.squeezed().smallestSpacing());
  const Field inside = window.field([&](Index cell) { return std::clamp(0.5F - distances[cell] / width, 0.0F, 1.0F); });
  Cues cues;
  cues[Prior] = window.field([&, scale = static_cast<float>(-1 / uncertainty)](Index cell) { return scale * distances[cell]; });
  const Appearance appearance(example, example.values(), distances);
  cues[Histograms] = window.smoothed(appearance.logOddsOf(window.values()), constants.scanSmoothing * (1 + constants.x[20]));
  cues[LocalMeans] = localMeans(window, edges.values, &example == &window ? edges.values : example.smoothed(example.values(), constants.scanSmoothing), inside);
  cues[Competition] = window.smoothed(competition(window, edges, distances, window.neighbourhood() * (1 + constants.x[21])), constants.scanSmoothing);
  cues[EdgeStrength] = window.field([&](Index cell) { return edges.strength[cell] / (1 + edges.strength[cell]) - 0.5F; });
  const auto use = [&](int cue) { return constants.boundaryWeights[cue] != 0; };
  for (int cue = 5; cue < CueCount; ++cue) cues[cue].resize(window.size());
  if (use(5)) cues[5] = Field(window.size(), 1);
  if (use(9)) { cues[9] = window.smoothed(inside, constants.shapeSmoothing * 1.4); for (float& x : cues[9]) x -= 0.5F; }
  if (use(11)) { cues[11] = window.smoothed(inside, constants.neighbourhood * 1.3); for (Index c = 0; c < window.size(); ++c) cues[11][c] = std::max(cues[11][c] - 0.3F, 0.0F) * (1 - inside[c]); }
  cues[10] = window.field([&](Index c) { return cues[Prior][c] / (1 + std::abs(cues[Prior][c])); });
  return cues;
}

Field decide(const Window& window, const Cues& cues) {
  Field odds(window.size());
  for (int cue = 0; cue < CueCount; ++cue) {
    const auto weight = static_cast<float>(window.constants().boundaryWeights[cue]);
    std::transform(odds.begin(), odds.end(), cues[cue].begin(), odds.begin(),
                   [=](float sum, float value) { return sum + weight * value; });
  }
  // Any sigmoid has its half in the same place.
  return window.field([&](Index cell) { return 0.5F + odds[cell] / (2 * (4 + std::abs(odds[cell]))); });
}

} // namespace eikonal::segmentation
