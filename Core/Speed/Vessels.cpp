#include "Core/Speed/Exponential.h"
#include "Core/Speed/Gaps.h"
#include "Core/Speed/Gaussian.h"
#include "Core/Speed/Models.h"
#include "Core/Speed/Tubes.h"

#include <cmath>
#include <functional>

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
  const std::vector<float> sample = scan.sampleOf(scan.values);
  const auto [lowest, highest] = std::minmax_element(sample.begin(), sample.end());
  return !sample.empty() && *highest > *lowest ? 0.5 * *highest - 0.5 * *lowest : 1;
}

/// Raises each voxel's strength to what it has at this scale. `gain` is negative for dark tubes.
void addScale(const Grid& grid, View<const float> image, double sigma, double gain,
              View<float> strength, Monitor& monitor) {
  // Derivatives times the scale compare across scales. A slice thicker than sigma is its own scale,
  // or a vessel that lies within one slice would pass for a plate.
  const auto scaleOf = [&](int axis) { return std::max(sigma, grid.spacing[axis] / 2); };
  std::vector<Orders> wanted;
  std::vector<float> factors;
  for (int row = 0; row < grid.dimensions; ++row) {
    for (int column = row; column < grid.dimensions; ++column) {
      factors.push_back(static_cast<float>(gain * scaleOf(row) * scaleOf(column)));
      Orders& orders = wanted.emplace_back();
      ++orders[row];
      ++orders[column];
    }
  }
  visitDerivatives(grid, image, sigma, wanted, monitor, [&](Range voxels, const auto& derivatives) {
    raiseToTubeStrengths(derivatives, factors, {&strength[voxels.first], voxels.size()});
  });
}

/// The strength of the clearest vessel: one that about half an image's length of voxels reach. The
/// very largest would belong to a speck of metal or a hot pixel. 0 if nothing looks like a tube.
float clearStrength(const Scan& scan, View<const float> strength) {
  constexpr Index betweenPolls = Index{1} << 22;
  const auto count =
      static_cast<std::size_t>(*std::max_element(scan.grid.size.begin(), scan.grid.size.end()) / 2);
  std::vector<float> strongest; // A heap, with the weakest in front.
  float toBeat = 0;
  for (Index first = 0; first < strength.size(); first += betweenPolls) {
    scan.monitor.poll();
    const Index last = std::min(first + betweenPolls, strength.size());
    for (Index voxel = first; voxel < last; ++voxel) {
      if (strength[voxel] > toBeat && std::isfinite(scan.values[voxel])) {
        strongest.push_back(strength[voxel]);
        std::push_heap(strongest.begin(), strongest.end(), std::greater<>());
        if (strongest.size() > count) {
          std::pop_heap(strongest.begin(), strongest.end(), std::greater<>());
          strongest.pop_back();
          toBeat = strongest.front();
        }
      }
    }
  }
  strongest = scan.group.joined(std::move(strongest));
  std::sort(strongest.begin(), strongest.end(), std::greater<>());
  return strongest.empty() ? 0 : strongest[std::min(count, strongest.size()) - 1];
}

} // namespace

void vesselSpeed(const Scan& scan, Speed& speed) {
  const int dimensions = scan.grid.squeezed().dimensions;
  if (dimensions != 2 && dimensions != 3) {
    throw Error("Vessels are found in 2D and 3D images, and this one is ", dimensions,
                "D. Choose another model.");
  }
  SpeedOptions& used = speed.used;
  completeRadii(scan.grid.squeezed(), used.vesselRadii);
  const std::vector<double> sigmas = sigmasFor(used.vesselRadii, dimensions);
  const double gain = (used.vessels == Polarity::Dark ? -1 : 1) / contrastOf(scan);

  const auto strengthOf = [&](const Grid& grid, View<const float> image) {
    Buffer<float> strength(image.size());
    forVoxels({0, strength.size()}, scan.monitor,
              [&](Range part) { std::fill_n(&strength[part.first], part.size(), 0.0F); });
    const double share = 0.95 / static_cast<double>(sigmas.size());
    double done = 0;
    for (const double sigma : sigmas) {
      Monitor stage = scan.monitor.stage(done, done + share);
      addScale(grid, image, sigma, gain, strength, stage);
      done += share;
      scan.group.barrier(); // Here the ranks hear of an abort.
    }
    return strength;
  };
  speed.values = filterAcrossGaps(scan, sigmas.back(), strengthOf);

  const float clear = clearStrength(scan, speed.values);
  if (clear == 0) {
    speed.warning = "Nothing in the image looks like a vessel. Check the array, and "
                    "whether the vessels are bright or dark.";
  }
  // Frangi's third factor, whose constant is half of the largest norm.
  setSpeeds(scan, speed.values, used.minimumSpeed, speed, [=](float strength) {
    const float ratio = clear > 0 ? strength / clear : 0;
    return 1 - exponential(-2 * ratio * ratio);
  });
}

} // namespace eikonal
