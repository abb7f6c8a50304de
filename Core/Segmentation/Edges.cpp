#include "Core/Segmentation/Edges.h"

#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {

Edges::Edges(const Window& window)
    : values(window.smoothed(window.values(), window.constants().scanSmoothing)),
      gradient(gradientOf(window.lattice(), values)), magnitude(window.field([&](Index cell) {
        return std::sqrt(gradient[0][cell] * gradient[0][cell] +
                         gradient[1][cell] * gradient[1][cell] +
                         gradient[2][cell] * gradient[2][cell]);
      })) {}

Field Edges::openness(const Window& window, double halfAt) const {
  const Field usual = window.localMean(magnitude);
  const float flat = negligible / window.cellLength();
  const float least = sharp(static_cast<float>(window.constants().leastSpeed));
  return window.field([&, scale = static_cast<float>(halfAt)](Index cell) {
    return least + 1 / (1 + sharp(magnitude[cell] / (scale * usual[cell] + flat)));
  });
}

Field competition(const Window& window, const Edges& edges, const Field& distances) {
  const float outer = window.neighbourhood();
  const float inner = std::max(-outer, *std::min_element(distances.begin(), distances.end()) / 2);
  const Field open = edges.openness(window, 1 / window.constants().tolerance);
  const Field inBand = window.field([&](Index cell) {
    const float speed = open[cell];
    return std::min(distances[cell] - inner, outer - distances[cell]) > 0 ? speed : 0;
  });
  const auto timesFrom = [&](const Field& side) {
    Starts starts;
    Field speed = inBand;
    window.lattice().forCrossings(side, [&](Index cell, Index, int) {
      if (std::exchange(speed[cell], open[cell]) == 0) {
        starts.push_back({cell});
      }
    });
    const Field times = window.march(std::move(speed), std::move(starts));
    constexpr float latest = std::numeric_limits<float>::max() / 4;
    return window.field(
        [&](Index cell) { return (1 - side[cell]) * std::min(times[cell], latest); });
  };
  const Field outward = timesFrom(window.field([&](Index at) { return distances[at] <= inner; }));
  const Field inward = timesFrom(window.field([&](Index at) { return distances[at] >= outer; }));
  return window.field([&](Index cell) {
    return (inward[cell] - outward[cell]) / (inward[cell] + outward[cell] + negligible);
  });
}

} // namespace eikonal::segmentation
