#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Monitor.h"
#include "Core/Segmentation/Region.h"

#include <cmath>

namespace eikonal::segmentation {

/// An image, freed of its units. Lengths count in its smallest spacing. Values count from the value
/// at a seed, in the largest difference nearby, so that scaling or shifting them changes nothing.
class Scan {
public:
  Scan(const Grid& grid, View<const float> image, const Coordinates& seed, Monitor& monitor);

  const Grid& grid() const { return grid_; }
  Monitor& monitor() const { return monitor_; }

  /// The number of axes that are longer than one voxel, and at least 1.
  int rank() const { return rank_; }

  /// The world length that counts as 1.
  double lengthUnit() const { return lengthUnit_; }

  /// The side of a cube with a voxel's volume.
  double voxelLength() const { return voxelLength_; }

  /// The radius of a ball of this many voxels.
  double radiusOf(Index voxels) const;

  double distance(const Coordinates& a, const Coordinates& b) const;

  /// The mean value in a box, or NaN if it holds only walls. A large box is sampled.
  float mean(const Box& box) const;

  /// Calls `visit` for each voxel of a box, and offers the chance to abort on the way.
  template <typename Visit>
  void forEach(const Box& box, Visit visit) const {
    Box slice = box;
    for (slice.first[2] = box.first[2]; slice.first[2] < box.last[2]; ++slice.first[2]) {
      monitor_.poll();
      slice.last[2] = slice.first[2] + 1;
      slice.forEach(visit);
    }
  }

private:
  double largestDifferenceNear(const Coordinates& seed) const;

  Grid grid_;
  View<const float> image_;
  Monitor& monitor_;
  int rank_ = 1;
  double lengthUnit_ = 1;
  double voxelLength_ = 1;
  double zero_ = 0;
  double valueUnit_ = 1;
};

/// The mean of `valueAt` over a box, at no more than four voxels along each axis. It skips values
/// that are not finite, and is NaN if all are.
template <typename ValueAt>
double sampledMean(const Box& box, double unit, ValueAt valueAt) {
  const auto step = [&](int axis) { return (box.size(axis) + 3) / 4; };
  double sum = 0;
  int count = 0;
  for (Index k = box.first[2] + step(2) / 2; k < box.last[2]; k += step(2)) {
    for (Index j = box.first[1] + step(1) / 2; j < box.last[1]; j += step(1)) {
      for (Index i = box.first[0] + step(0) / 2; i < box.last[0]; i += step(0)) {
        const double value = valueAt(Coordinates{i, j, k});
        if (std::isfinite(value)) {
          sum += value;
          ++count;
        }
      }
    }
  }
  return sum / (count * unit);
}

} // namespace eikonal::segmentation
