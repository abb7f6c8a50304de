#include "Core/Runtime/Threads.h"
#include "Core/Speed/Gaussian.h"
#include "Core/Speed/Models.h"
#include "Core/Speed/Tubes.h"

#include <cmath>
#include <functional>
#include <queue>

namespace eikonal {
namespace {

void completeRadii(const Grid& grid, std::array<double, 2>& radii) {
  checkSize("The smallest vessel radius", radii[0]);
  checkSize("The largest vessel radius", radii[1]);
  double length = 0;
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    length = std::max(length, static_cast<double>(grid.size[axis]) * grid.spacing[axis]);
  }
  const double voxel = grid.smallestSpacing();
  if (radii[1] == 0) {
    radii[1] = std::max({length / 50, 4 * voxel, radii[0]});
  }
  if (radii[0] == 0) {
    radii[0] = std::min(voxel, radii[1]);
  }
  if (radii[0] > radii[1]) {
    throw Error("The vessel radii run from ", radii[0], " to ", radii[1],
                ". Give the smaller one first.");
  }
  if (radii[0] > length) {
    throw Error("The smallest vessel radius, ", radii[0], ", is more than the image's length, ",
                length, ". Give the radii in world units.");
  }
  // Outside these bounds, further scales would only take time.
  radii = {std::max(radii[0], voxel / 2), std::clamp(radii[1], voxel / 2, length)};
}

/// The scales at which tubes of these radii answer most strongly, at most a factor of 1.7 apart.
std::vector<double> sigmasFor(const std::array<double, 2>& radii, int dimensions) {
  const double ratio = radii[1] / radii[0];
  const auto steps = static_cast<int>(std::ceil(std::log(ratio) / std::log(1.7)));
  std::vector<double> sigmas{radii[0] / std::sqrt(dimensions - 1)};
  for (int step = 0; step < steps; ++step) {
    sigmas.push_back(sigmas.back() * std::pow(ratio, 1.0 / steps));
  }
  return sigmas;
}

/// Half of the span of the image's values. Hessians are divided by it, so that their cubes fit a
/// float in any unit.
double contrastOf(const Scan& scan) {
  const std::vector<float> sample = sampleOf(scan, scan.values);
  const auto [lowest, highest] = std::minmax_element(sample.begin(), sample.end());
  return !sample.empty() && *highest > *lowest ? 0.5 * *highest - 0.5 * *lowest : 1;
}

/// Raises each voxel's strength to what it has at this scale. `gain` is negative for dark tubes.
template <std::size_t entries>
void addScale(const Scan& scan, double sigma, double gain, View<float> strength, Monitor& monitor) {
  // Derivatives times the scale compare across scales. A slice thicker than sigma is its own scale,
  // or a vessel that lies within one slice would pass for a plate.
  const auto scaleOf = [&](int axis) { return std::max(sigma, scan.grid.spacing[axis] / 2); };
  std::vector<Orders> wanted;
  std::array<float, entries> factors{};
  for (int row = 0; row < scan.grid.dimensions; ++row) {
    for (int column = row; column < scan.grid.dimensions; ++column) {
      factors.at(wanted.size()) = static_cast<float>(gain * scaleOf(row) * scaleOf(column));
      Orders& orders = wanted.emplace_back();
      ++orders[row];
      ++orders[column];
    }
  }
  visitDerivatives(scan.grid, scan.filled, sigma, wanted, monitor,
                   [&](Range voxels, const std::vector<const float*>& derivatives) {
                     float* best = &strength[voxels.first];
                     for (Index n = 0; n < voxels.size(); ++n) {
                       std::array<float, entries> hessian;
                       for (std::size_t entry = 0; entry < entries; ++entry) {
                         hessian[entry] = factors[entry] * derivatives[entry][n];
                       }
                       best[n] = tubeStrength(hessian, best[n]);
                     }
                   });
}

/// The strength of the clearest vessel: one that about half an image's length of voxels reach. The
/// very largest would belong to a speck of metal or a hot pixel. 0 if nothing looks like a tube.
float clearStrength(const Scan& scan, View<const float> strength) {
  constexpr Index betweenPolls = Index{1} << 22;
  const auto count =
      static_cast<std::size_t>(*std::max_element(scan.grid.size.begin(), scan.grid.size.end()) / 2);
  std::priority_queue<float, std::vector<float>, std::greater<>> strongest;
  float toBeat = 0;
  for (Index voxel = 0; voxel < strength.size(); ++voxel) {
    if (voxel % betweenPolls == 0) {
      scan.monitor.poll();
    }
    if (strength[voxel] > toBeat && std::isfinite(scan.values[voxel])) {
      strongest.push(strength[voxel]);
      if (strongest.size() > count) {
        strongest.pop();
        toBeat = strongest.top();
      }
    }
  }
  return strongest.empty() ? 0 : strongest.top();
}

} // namespace

void vesselSpeed(const Scan& scan, Speed& speed) {
  const int dimensions = scan.grid.dimensions;
  if (dimensions != 2 && dimensions != 3) {
    throw Error("Vessels are found in 2D and 3D images, and this one is ", dimensions,
                "D. Choose another model.");
  }
  SpeedOptions& used = speed.used;
  completeRadii(scan.grid, used.vesselRadii);
  const std::vector<double> sigmas = sigmasFor(used.vesselRadii, dimensions);
  const double gain = (used.vessels == Polarity::Dark ? -1 : 1) / contrastOf(scan);

  speed.values = Buffer<float>(scan.values.size());
  const View<float> strength = speed.values;
  forVoxels({0, strength.size()}, scan.monitor,
            [&](Range part) { std::fill_n(&strength[part.first], part.size(), 0.0F); });
  const double share = 0.95 / static_cast<double>(sigmas.size());
  double done = 0;
  for (const double sigma : sigmas) {
    Monitor stage = scan.monitor.stage(done, done + share);
    (dimensions == 2 ? addScale<3> : addScale<6>)(scan, sigma, gain, strength, stage);
    done += share;
  }

  const float clear = clearStrength(scan, strength);
  if (clear == 0) {
    speed.warning = "Nothing in the image looks like a vessel. Check the array, and "
                    "whether the vessels are bright or dark.";
    return;
  }
  // Frangi's third factor, whose constant is half of the largest norm.
  forVoxels({0, strength.size()}, scan.monitor, [&](Range part) {
    for (float& value : View<float>(&strength[part.first], part.size())) {
      const float ratio = value / clear;
      value = 1 - std::exp(-2 * ratio * ratio);
    }
  });
}

} // namespace eikonal
