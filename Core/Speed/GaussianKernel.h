#pragma once

#include "Core/Speed/Taps.h"

#include <vector>

namespace eikonal {

/// A sampled Gaussian and its first two derivatives, along one axis of a grid.
class GaussianKernel {
public:
  GaussianKernel(const Grid& grid, int axis, double sigma);

  /// Filters the `voxels` of `image` into those results that are not null. `image` must hold their
  /// whole lines along the axis.
  void apply(const float* image, Range voxels, PerOrder<float*> results,
             std::vector<float>& scratch) const;

  Index radius() const { return radii_[2]; }

private:
  Index size_;
  Index stride_;
  PerOrder<Index> radii_{};
  std::vector<PerOrder<float>> weights_; ///< For the neighbours 1, 2, ... steps away.
};

} // namespace eikonal
