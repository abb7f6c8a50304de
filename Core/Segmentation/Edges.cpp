#include "Core/Segmentation/Edges.h"

#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {

Edges::Edges(const Window& window)
    : values(window.smoothed(window.values(), window.constants().scanSmoothing)),
      gradient(gradientOf(window.lattice(), values)), magnitude(window.field([&](Index cell) {
        return std::sqrt(gradient[0][cell] * gradient[0][cell] +
                         gradient[1][cell] * gradient[1][cell] +
                         gradient[2][cell] * gradient[2][cell]);
      })) {
  const Field usual = window.smoothed(magnitude, window.constants().neighbourhood * (1 + window.constants().x[3]));
  const float least = negligible / window.cellLength();
  strength = window.field([&](Index cell) { return magnitude[cell] / (usual[cell] + least); });
}

Field Edges::openness(const Window& window, double sensitivity) const {
  return window.field([&, scale = static_cast<float>(sensitivity)](Index cell) {
    const float square = scale * scale * strength[cell] * strength[cell];
    return 1 / (1 + square * square) + 1e-3F;
  });
}

Field competition(const Window& window, const Edges& edges, const Field& distances, float band) {
  const Lattice& lattice = window.lattice();
  const float depth = std::min(band, -*std::min_element(distances.begin(), distances.end()) * float(0.5 + window.constants().x[4]));
  Field speed = edges.openness(window, 2 + window.constants().x[5]);
  const auto timesFrom = [&](const Field& side) {
    std::vector<Seed> seeds;
    Field own = window.field([&](Index cell) {
      return distances[cell] > -depth && distances[cell] < band ? speed[cell] : 0;
    });
    lattice.forCrossings(side, [&](Index inside, Index, int) {
      seeds.push_back(window.seedIn(inside));
      own[inside] = speed[inside];
    });
    return window.march(std::move(own), std::move(seeds));
  };
  const Field outward = timesFrom(window.field([&](Index c) { return distances[c] <= -depth; }));
  const Field inward = timesFrom(window.field([&](Index c) { return distances[c] >= band; }));
  const float k = 1 + window.constants().y[18];
  return window.field([&](Index cell) {
    constexpr float latest = 1e30F;
    const float in = distances[cell] <= -depth ? 0 : std::min(outward[cell], latest);
    const float out = distances[cell] >= band ? 0 : std::min(inward[cell], latest);
    return (out * k - in) / (out * k + in + negligible);
  });
}

} // namespace eikonal::segmentation
