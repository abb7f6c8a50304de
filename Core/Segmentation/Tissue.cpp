#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace eikonal::segmentation {
namespace {

/// Half the range that holds as much of a sample as two standard deviations hold of a normal one.
float spreadOf(const Field& sample) {
  const double tail = std::erfc(M_SQRT1_2) / 2;
  return (quantile(sample, 1 - tail) - quantile(sample, tail)) / 2;
}

} // namespace

float quantile(Field values, double share) {
  if (values.empty()) {
    return 0;
  }
  const auto place = values.begin() + std::llround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

Tissue::Tissue(const Field& sample, const Constants& constants)
    : median_(quantile(sample, 0.5)),
      scale_(1 / (static_cast<float>(constants.tolerance) * spreadOf(sample) + negligible)) {}

float steepSlope(const Window& window, Field slopes) {
  return static_cast<float>(window.constants().tolerance) * quantile(std::move(slopes), 0.5) +
         negligible / window.cellLength();
}

Field speedIn(const Window& window, const Tissue& tissue, const Field& values) {
  const auto least = static_cast<float>(window.constants().leastSpeed);
  return window.field(
      [&](Index cell) { return least + (1 - least) * tissue.likeness(values[cell]); });
}

Field sharpened(const Window& window, const Field& likeness) {
  const Field smooth = window.smoothed(likeness, window.constants().shapeSmoothing);
  const float least = sharp(static_cast<float>(window.constants().leastSpeed));
  return window.field([&](Index cell) { return least + sharp(smooth[cell]); });
}

Appearance::Appearance(const Window& window, const Field& values, const Field& distances)
    : tissue_(window.sample(values, [&](Index cell) { return distances[cell] < 0; }),
              window.constants()) {
  const float band = 2 * window.neighbourhood();
  const Field places = placesOf(values);
  std::array<Field, 2> counts{Field(Constants::bins), Field(Constants::bins)};
  const auto isNear = [&](Index cell) { return distances[cell] < band; };
  forWhere({0, window.size()}, isNear, [&](Index cell) {
    if (window.isOpen(cell)) {
      // NOLINTNEXTLINE(bugprone-incorrect-roundings): right from 0 on, and lround is slow.
      ++counts[distances[cell] < 0 ? 0 : 1][static_cast<Index>(places[cell] + 0.5F)];
    }
  });
  for (Field& histogram : counts) {
    histogram = smoothed({Grid{1, {Constants::bins, 1, 1, 1}}}, histogram, 1);
    const float total = std::accumulate(histogram.begin(), histogram.end(), negligible);
    for (float& count : histogram) {
      // One bin's worth is spread over all, so that no value is impossible.
      count = count / total + 1.0F / (Constants::bins * Constants::bins);
    }
  }
  std::transform(counts[0].begin(), counts[0].end(), counts[1].begin(), chances_.begin(),
                 [](float inside, float outside) { return inside / (inside + outside); });
}

Field Appearance::placesOf(const Field& values) const {
  return fieldOf(static_cast<Index>(values.size()), [&](Index cell) {
    const float deviation = tissue_.deviation(values[cell]);
    return (deviation / (1 + std::abs(deviation)) + 1) * (Constants::bins - 1) / 2;
  });
}

Field Appearance::lookUp(const Histogram& table, Field places) {
  for (float& place : places) {
    const int bin = std::min(static_cast<int>(place), Constants::bins - 2);
    place = table[bin] + (place - static_cast<float>(bin)) * (table[bin + 1] - table[bin]);
  }
  return places;
}

Field Appearance::chancesOf(const Field& values) const {
  return lookUp(chances_, placesOf(values));
}

Field Appearance::logOddsOf(const Field& values) const {
  Histogram logOdds{};
  std::transform(chances_.begin(), chances_.end(), logOdds.begin(),
                 [](float chance) { return std::log(chance / (1 - chance)); });
  return lookUp(logOdds, placesOf(values));
}

} // namespace eikonal::segmentation
