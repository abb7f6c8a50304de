#include "Core/Speed/Exponential.h"
#include "Core/Speed/Gaps.h"
#include "Core/Speed/Gaussian.h"
#include "Core/Speed/Models.h"

#include <cmath>
#include <limits>

namespace eikonal {
namespace {

/// The median gradient where the image varies at all. A padded or masked background would
/// otherwise pull it to 0.
double typicalGradient(const Scan& scan, View<const float> gradient) {
  std::vector<float> sample = scan.sampleOf(gradient);
  const float flat = sample.empty() ? 0 : *std::max_element(sample.begin(), sample.end()) / 1000;
  sample.erase(std::remove_if(sample.begin(), sample.end(), [&](float g) { return g <= flat; }),
               sample.end());
  if (sample.empty()) { // The image is constant, or its edges are too few for the sample.
    const float largest = scan.rangeOf(gradient)[1];
    return largest > 0 ? largest / 8 : 1;
  }
  const auto median = sample.begin() + static_cast<Index>(sample.size() / 2);
  std::nth_element(sample.begin(), median, sample.end());
  return *median;
}

} // namespace

void edgeSpeed(const Scan& scan, Speed& speed) {
  SpeedOptions& used = speed.used;
  checkSize("Sigma", used.sigma);
  if (!std::isfinite(used.alpha) || !std::isfinite(used.beta)) {
    throw Error("Alpha is ", used.alpha, " and Beta is ", used.beta, ". Make both finite.");
  }
  if (used.sigma == 0) {
    used.sigma = scan.grid.squeezed().smallestSpacing();
  }
  Monitor smoothing = scan.monitor.stage(0, 0.8);
  speed.values = filterAcrossGaps(scan, used.sigma, [&](const Grid& grid, View<const float> image) {
    return gradientMagnitude(grid, image, used.sigma, smoothing);
  });

  if (used.alpha == 0) {
    // On the brain slice of the ITK Software Guide this gives 3.1 and -0.52. Its authors chose 3
    // and -0.5.
    used.beta = typicalGradient(scan, speed.values);
    used.alpha = -used.beta / 6;
  }
  constexpr double largest = std::numeric_limits<float>::max();
  const auto beta = static_cast<float>(std::clamp(used.beta, -largest, largest));
  const auto steepness = static_cast<float>(std::clamp(-1 / used.alpha, -largest, largest));
  setSpeeds(scan, speed.values, used.minimumSpeed, speed, [=](float gradient) {
    const float exponent = (gradient - beta) * steepness;
    return exponent > largestExponent ? 0 : 1 / (1 + exponential(exponent));
  });
}

} // namespace eikonal
