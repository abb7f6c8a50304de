#include "Core/Segmentation/Scan.h"

#include <algorithm>

namespace eikonal::segmentation {

Scan::Scan(const Grid& grid, View<const float> image, const Coordinates& seed, Monitor& monitor)
    : grid_(grid), image_(image), monitor_(monitor), rank_(grid.squeezed().dimensions),
      lengthUnit_(grid.squeezed().smallestSpacing()), zero_(image[grid.index(seed)]) {
  grid_.dimensions = axes;
  for (int axis = 0; axis < axes; ++axis) {
    grid_.spacing[axis] = grid.size[axis] > 1 ? grid.spacing[axis] / lengthUnit_ : 1;
    voxelLength_ *= std::pow(grid_.spacing[axis], 1.0 / rank_);
  }
  valueUnit_ = largestDifferenceNear(seed);
}

double Scan::largestDifferenceNear(const Coordinates& seed) const {
  for (double margin = 1;; margin *= 2) {
    const Box box = Box::of(seed).widened(margin, grid_);
    double largest = 0;
    forEach(box, [&](const Coordinates& at) {
      const double difference = std::abs(image_[grid_.index(at)] - zero_);
      largest = std::isfinite(difference) ? std::max(largest, difference) : largest;
    });
    if (largest > 0 || box.voxelCount() == grid_.voxelCount()) {
      return largest > 0 ? largest : 1;
    }
  }
}

double Scan::radiusOf(Index voxels) const {
  constexpr std::array<double, axes> unitBall{2, M_PI, 4 * M_PI / 3};
  return voxelLength_ * std::pow(static_cast<double>(voxels) / unitBall[rank_ - 1], 1.0 / rank_);
}

double Scan::distance(const Coordinates& a, const Coordinates& b) const {
  double squared = 0;
  for (int axis = 0; axis < axes; ++axis) {
    const double length = static_cast<double>(a[axis] - b[axis]) * grid_.spacing[axis];
    squared += length * length;
  }
  return std::sqrt(squared);
}

float Scan::mean(const Box& box) const {
  // Fill values such as -3e38 must not overflow the squares that are taken later.
  constexpr double limit = 1e12;
  const auto valueAt = [&](const Coordinates& at) { return image_[grid_.index(at)] - zero_; };
  return static_cast<float>(std::clamp(sampledMean(box, valueUnit_, valueAt), -limit, limit));
}

} // namespace eikonal::segmentation
