#pragma once

#include "Core/Grid/Grid.h"

#include <vector>

namespace eikonal {

/// A sampled Gaussian, or its first or second derivative, along one axis of a grid.
class GaussianKernel {
public:
  GaussianKernel(const Grid& grid, int axis, double sigma, int order);

  /// Filters the `voxels` of `image` into `result[0]` and onward. The voxels must be whole lines
  /// along the axis, or whole steps of one line, and `image` must hold the whole of each.
  void apply(const float* image, Range voxels, float* result) const;

  Index radius() const { return static_cast<Index>(weights_.size()); }

private:
  void applyAlongRows(const float* image, Range voxels, float* result) const;
  void applyAcrossRows(const float* image, Range voxels, float* result) const;
  /// Sums the taps for `count` voxels that have `below` and `above` neighbours on the axis.
  void sumTaps(const float* centre, Index below, Index above, Index count, float* result) const;

  int order_;
  Index size_;
  Index stride_;
  std::vector<float> weights_; ///< For the neighbours 1, 2, ... steps away.
};

} // namespace eikonal
