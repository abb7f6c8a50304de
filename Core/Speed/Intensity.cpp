#include "Core/Speed/Exponential.h"
#include "Core/Speed/Models.h"

#include <cmath>
#include <numeric>

namespace eikonal {
namespace {

/// Otsu's threshold: the cut that leaves the most variance between the two classes.
double thresholdOf(std::vector<float> values) {
  std::sort(values.begin(), values.end());
  const auto count = static_cast<double>(values.size());
  const double total = std::accumulate(values.begin(), values.end(), 0.0);
  double threshold = values.front();
  double mostVariance = 0;
  double darkSum = 0;
  for (std::size_t cut = 1; cut < values.size(); ++cut) {
    darkSum += values[cut - 1];
    const auto dark = static_cast<double>(cut);
    const double contrast = (total - darkSum) / (count - dark) - darkSum / dark;
    const double variance = dark * (count - dark) * contrast * contrast;
    if (values[cut] > values[cut - 1] && variance > mostVariance) {
      mostVariance = variance;
      threshold = 0.5 * values[cut - 1] + 0.5 * values[cut];
    }
  }
  return threshold;
}

} // namespace

void intensitySpeed(const Scan& scan, Speed& speed) {
  SpeedOptions& used = speed.used;
  double& low = used.intensityRange[0];
  double& high = used.intensityRange[1];
  checkSize("The softness", used.softness);
  if (!(low <= high)) {
    throw Error("The intensity range runs from ", low, " to ", high,
                ". Give the lower value first, or 0 and 0 to have it drawn from the image.");
  }
  const std::array<float, 2> range = scan.rangeOf(scan.values);
  const double lowest = range[0];
  const double highest = range[1];
  if (low == 0 && high == 0) {
    std::vector<float> sample = scan.sampleOf(scan.values);
    sample.insert(sample.end(), range.begin(), range.end());
    low = thresholdOf(std::move(sample));
    high = highest;
  }
  // The bounds are rounded as the values were, or a voxel at 0.1 would lie outside [0, 0.1].
  const double from = static_cast<float>(low);
  const double to = static_cast<float>(high);
  if (from > highest || to < lowest) {
    speed.warning = text("No value lies in the intensity range, ", low, " to ", high,
                         ". The image's values run from ", lowest, " to ", highest, ".");
  }
  if (used.softness == 0) {
    used.softness = std::max(std::min(to, highest) - std::max(from, lowest), 0.0) / 20;
  }

  const double softness = used.softness;
  speed.values = Buffer<float>(scan.values.size());
  scan.monitor.report(0.5);
  setSpeeds(scan, scan.values, used.minimumSpeed, speed, [=](float value) {
    constexpr float reach = 13; // So many sigmas away the speed is a denormal float.
    const double outside = from - value > value - to ? from - value : value - to;
    const auto sigmas = static_cast<float>(outside > 0 ? outside / softness : 0);
    return sigmas < reach ? exponential(-0.5F * sigmas * sigmas) : 0;
  });
}

} // namespace eikonal
