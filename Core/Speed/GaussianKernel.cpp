#include "Core/Speed/GaussianKernel.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eikonal {
namespace {

/// The weights of the neighbours 1, 2, ... steps away, for a sigma in steps. They are scaled so
/// that the derivatives of a parabola come out exact, however narrow the bell is.
std::vector<double> sampledWeights(double sigma, int order) {
  std::vector<double> weights(static_cast<std::size_t>(std::ceil(4 * sigma + 0.25 * order)));
  double mass = 1;
  double variance = 0;
  double step = 0;
  for (double& weight : weights) {
    ++step;
    weight = std::exp(-0.5 * step * step / (sigma * sigma));
    mass += 2 * weight;
    variance += 2 * step * step * weight;
  }
  variance /= mass;

  double scale = order == 0 ? mass : 0;
  step = 0;
  for (double& weight : weights) {
    ++step;
    if (order == 1) {
      weight *= step;
      scale += 2 * step * weight;
    } else if (order == 2) {
      weight *= step * step - variance;
      scale += step * step * weight;
    }
  }
  for (double& weight : weights) {
    weight /= scale;
  }
  return weights;
}

} // namespace

GaussianKernel::GaussianKernel(const Grid& grid, int axis, double sigma)
    : size_(grid.size[axis]), stride_(grid.strides()[axis]) {
  // Outside these bounds the weights no longer change in a way that matters.
  constexpr double narrowest = 0.1;
  const double steps = std::clamp(sigma / grid.spacing[axis], narrowest, 100.0 * size_);
  for (int order = steps == narrowest ? 1 : 0; order < 3 && size_ > 1; ++order) {
    std::vector<double> weights = sampledWeights(steps, order);
    // From any voxel, all taps that are longer than the axis meet the same two border values.
    while (static_cast<Index>(weights.size()) >= size_) {
      weights[weights.size() - 2] += weights.back();
      weights.pop_back();
    }
    radii_[order] = static_cast<Index>(weights.size());
    weights_.resize(weights.size());
    for (std::size_t n = 0; n < weights.size(); ++n) {
      weights_[n][order] = static_cast<float>(weights[n] / std::pow(grid.spacing[axis], order));
    }
  }
}

void GaussianKernel::apply(const float* image, Range voxels, PerOrder<float*> results,
                           std::vector<float>& scratch) const {
  if (results[0] != nullptr && radii_[0] == 0) {
    std::copy_n(image + voxels.first, voxels.size(), std::exchange(results[0], nullptr));
  }
  const Index reach = radii_[results[2] != nullptr ? 2 : results[1] != nullptr ? 1 : 0];
  const auto sum = [&](const float* centre, Index below, Index above, Index count) {
    sumTaps({{weights_.data(), reach}, stride_, below, above}, centre, count, results);
    for (float*& result : results) {
      result += result != nullptr ? count : 0;
    }
  };
  if (reach == 0) {
    sum(image + voxels.first, 0, 0, voxels.size());
    return;
  }
  const Index column = voxels.first % size_;
  const bool areRows = column + voxels.size() <= size_ || (column == 0 && voxels.last % size_ == 0);
  if (stride_ > 1 || !areRows) {
    for (Index first = voxels.first; first < voxels.last;) {
      const Index step = first / stride_ % size_;
      // Away from the borders, all steps have the same taps.
      const Index steps = step < reach ? 1 : std::max<Index>(size_ - reach - step, 1);
      const Index count = std::min(steps * stride_ - first % stride_, voxels.last - first);
      sum(image + first, step, size_ - 1 - step, count);
      first += count;
    }
    return;
  }
  // Rows are padded first, all of them: a load would wait for a store that has only just been made.
  const Index length = std::min(size_, voxels.size());
  const Index width = length + 2 * reach;
  const Index rows = voxels.size() / length;
  scratch.resize(std::max<std::size_t>(scratch.size(), rows * width));
  const Index before = std::min(reach, column);
  const Index after = std::min(reach, size_ - column - length);
  for (Index row = 0; row < rows; ++row) {
    const float* from = image + voxels.first + row * length - before;
    const float* to = from + before + length + after;
    float* next = std::fill_n(&scratch[row * width], reach - before, *from);
    std::fill_n(std::copy(from, to, next), reach - after, to[-1]);
  }
  for (Index row = 0; row < rows; ++row) {
    sum(&scratch[row * width + reach], reach, reach, length);
  }
}

} // namespace eikonal
