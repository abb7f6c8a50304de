#include "Core/Runtime/Threads.h"
#include "Core/Speed/Gaussian.h"
#include "Core/Speed/Models.h"

#include <cmath>

namespace eikonal {
namespace {

/// The median gradient where the image varies at all. A padded or masked background would
/// otherwise pull it to 0.
double typicalGradient(const Scan& scan, View<const float> gradient) {
  std::vector<float> sample = sampleOf(scan, gradient);
  const float flat = largestOf(sample, scan.monitor) / 1000;
  sample.erase(std::remove_if(sample.begin(), sample.end(), [&](float g) { return g <= flat; }),
               sample.end());
  if (sample.empty()) { // The image is constant, or its edges are too few for the sample.
    const float largest = largestOf(gradient, scan.monitor);
    return largest > 0 && std::isfinite(largest) ? largest / 8 : 1;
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
    used.sigma = scan.grid.smallestSpacing();
  }
  Monitor smoothing = scan.monitor.stage(0, 0.8);
  speed.values = gradientMagnitude(scan.grid, scan.filled, used.sigma, smoothing);

  if (used.alpha == 0) {
    // On the brain slice of the ITK Software Guide this gives 3.1 and -0.52. Its authors chose 3
    // and -0.5.
    used.beta = typicalGradient(scan, speed.values);
    used.alpha = -used.beta / 6;
  }
  const double beta = used.beta;
  const double steepness = -1 / used.alpha;
  forVoxels({0, speed.values.size()}, scan.monitor, [&](Range part) {
    for (float& value : View<float>(&speed.values[part.first], part.size())) {
      constexpr double lastNormal = 87; // Beyond this exponent the speed is a denormal float.
      const double exponent = (value - beta) * steepness;
      value = exponent > lastNormal
                  ? 0
                  : 1 / (1 + std::exp(static_cast<float>(std::max(exponent, -lastNormal))));
    }
  });
}

} // namespace eikonal
