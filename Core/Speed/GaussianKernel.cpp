#include "Core/Speed/GaussianKernel.h"

#include "Core/Runtime/Vectorised.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eikonal {
namespace {

/// So many sums stay in the first-level cache while the taps pass over them.
constexpr Index chunk = 1024;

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

/// The two neighbours at one distance from a run of voxels.
struct Tap {
  float weight;
  const float* low;
  const float* high;
};

/// Each tap adds a difference, so that a constant image leaves no rounding noise.
template <typename... Taps>
EIKONAL_VECTORISED void addTaps(int order, const float* centre, const float* sums, Index count,
                                float* result, Taps... taps) {
  if (order == 1) { // NOLINT(bugprone-branch-clone): it cannot see into the loops.
#pragma omp simd
    for (Index n = 0; n < count; ++n) {
      result[n] = sums[n] + (... + (taps.weight * (taps.high[n] - taps.low[n])));
    }
  } else {
#pragma omp simd
    for (Index n = 0; n < count; ++n) {
      const float twice = 2 * centre[n];
      result[n] = sums[n] + (... + (taps.weight * (taps.high[n] + taps.low[n] - twice)));
    }
  }
}

} // namespace

GaussianKernel::GaussianKernel(const Grid& grid, int axis, double sigma, int order)
    : order_(order), size_(grid.size[axis]), stride_(grid.strides()[axis]) {
  if (size_ == 1) {
    return;
  }
  // Outside these bounds the weights no longer change in a way that matters.
  constexpr double narrowest = 0.1;
  const double steps = std::clamp(sigma / grid.spacing[axis], narrowest, 100.0 * size_);
  if (order == 0 && steps == narrowest) {
    return;
  }
  std::vector<double> weights = sampledWeights(steps, order);
  // From any voxel, all taps that are longer than the axis meet the same two border values.
  while (static_cast<Index>(weights.size()) >= size_) {
    weights[weights.size() - 2] += weights.back();
    weights.pop_back();
  }
  for (const double weight : weights) {
    weights_.push_back(static_cast<float>(weight / std::pow(grid.spacing[axis], order)));
  }
}

void GaussianKernel::apply(const float* image, Range voxels, float* result) const {
  if (weights_.empty()) {
    sumTaps(image + voxels.first, 0, 0, voxels.size(), result);
  } else if (stride_ == 1) {
    applyAlongRows(image, voxels, result);
  } else {
    applyAcrossRows(image, voxels, result);
  }
}

void GaussianKernel::applyAlongRows(const float* image, Range voxels, float* result) const {
  // Short rows are padded, laid end to end, and filtered as one.
  const Index reach = radius();
  const Index length = std::min(size_, voxels.size());
  const Index width = length + 2 * reach;
  const Index mostRows = 1 + chunk / width;
  std::vector<float> padded(mostRows * width);
  std::vector<float> sums(padded.size());
  const Index column = voxels.first % size_;
  const Index before = std::min(reach, column);
  const Index after = std::min(reach, size_ - column - length);
  for (Index first = voxels.first; first < voxels.last; first += mostRows * length) {
    const Index rows = std::min(mostRows, (voxels.last - first) / length);
    for (Index row = 0; row < rows; ++row) {
      const float* from = image + first + row * length - before;
      const float* to = from + before + length + after;
      float* next = std::fill_n(&padded[row * width], reach - before, *from);
      std::fill_n(std::copy(from, to, next), reach - after, to[-1]);
    }
    sumTaps(&padded[reach], reach, reach, rows * width - 2 * reach, sums.data());
    for (Index row = 0; row < rows; ++row) {
      result = std::copy_n(&sums[row * width], length, result);
    }
  }
}

void GaussianKernel::applyAcrossRows(const float* image, Range voxels, float* result) const {
  for (Index first = voxels.first; first < voxels.last;) {
    const Index step = first / stride_ % size_;
    // Away from the borders, all steps have the same taps.
    const Index steps = step < radius() ? 1 : std::max<Index>(size_ - radius() - step, 1);
    const Index count = std::min({chunk, steps * stride_ - first % stride_, voxels.last - first});
    sumTaps(image + first, step, size_ - 1 - step, count, result + (first - voxels.first));
    first += count;
  }
}

void GaussianKernel::sumTaps(const float* centre, Index below, Index above, Index count,
                             float* result) const {
  const float* sums = order_ == 0 ? centre : result;
  if (order_ != 0) {
    std::fill_n(result, count, 0.0F);
  }
  // With several taps at once, the sums are loaded and stored less often.
  const auto add = [&](auto... steps) {
    addTaps(order_, centre, std::exchange(sums, result), count, result,
            Tap{weights_[steps - 1], centre - std::min(steps, below) * stride_,
                centre + std::min(steps, above) * stride_}...);
  };
  Index steps = 1;
  for (; steps + 3 <= radius(); steps += 4) {
    add(steps, steps + 1, steps + 2, steps + 3);
  }
  for (; steps + 1 <= radius(); steps += 2) {
    add(steps, steps + 1);
  }
  if (steps == radius()) {
    add(steps);
  }
  if (sums != result) {
    std::copy_n(sums, count, result);
  }
}

} // namespace eikonal
