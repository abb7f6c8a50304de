#include "Core/Speed/Scan.h"

#include "Core/Pieces/Transfer.h"
#include "Core/Runtime/Threads.h"
#include "Core/Speed/GaussianKernel.h"

#include <cmath>
#include <mutex>
#include <numeric>

namespace eikonal {
namespace {

Grid gridOf(Grid grid, const Box& box) {
  grid.size = {box.size(0), box.size(1), box.size(2), box.size(3)};
  return grid;
}

} // namespace

std::vector<float> Scan::sampleOf(View<const float> array) const {
  constexpr Index wanted = 50000;
  // A step that shares no factor with the sizes does not keep to a few rows or columns.
  Index step = grid.voxelCount() / wanted + 1;
  while (std::gcd(step, grid.voxelCount()) != 1) {
    ++step;
  }
  std::vector<float> sample;
  const Box& own = owned[group.rank()];
  Index end = 0;
  own.forEachRow([&](const Coordinates& at) {
    Index voxel = end + step - 1 - (grid.index(at) + step - 1) % step;
    for (end += own.size(0); voxel < end; voxel += step) {
      if ((gaps == 0 || std::isfinite(values[voxel])) && std::isfinite(array[voxel])) {
        sample.push_back(array[voxel]);
      }
    }
  });
  return group.joined(std::move(sample));
}

std::array<float, 2> Scan::rangeOf(View<const float> array) const {
  std::array<float, 2> range{INFINITY, -INFINITY};
  std::mutex mutex;
  const auto widen = [&](const std::array<float, 2>& other) {
    const std::lock_guard lock(mutex);
    range = {std::min(range[0], other[0]), std::max(range[1], other[1])};
  };
  forVoxels({0, array.size()}, monitor, [&](Range part) {
    float low = INFINITY;
    float high = -INFINITY;
#pragma omp simd reduction(min : low) reduction(max : high)
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      const float value = array[voxel];
      low = std::min(low, std::isfinite(value) ? value : INFINITY);
      high = std::max(high, std::isfinite(value) ? value : -INFINITY);
    }
    widen({low + 0.0F, high + 0.0F}); // Or the order of the parts would decide the sign of a 0.
  });
  for (const std::array<float, 2>& other : group.share(range)) {
    widen(other);
  }
  return range;
}

void Scan::editLines(int axis, View<float> array,
                     const std::function<void(std::vector<float>&)>& editor) const {
  const Index size = grid.size[axis];
  if (size == 1) {
    return;
  }
  // For this pass each rank takes a slab of whole lines, cut across the longest other axis.
  Coordinates others = grid.size;
  others[axis] = 0;
  const auto across = std::max_element(others.begin(), others.end()) - others.begin();
  std::vector<Box> slabs(group.size(), Box::of(grid));
  for (int rank = 0; rank < group.size(); ++rank) {
    slabs[rank].first[across] = others[across] * rank / group.size();
    slabs[rank].last[across] = others[across] * (rank + 1) / group.size();
  }
  const Grid slab = gridOf(grid, slabs[group.rank()]);
  Buffer<float> moved(slabs == owned ? 0 : slab.voxelCount());
  float* lines = slabs == owned ? array.data() : moved.data();
  transfer(group, {owned, owned}, array.data(), slabs, lines, sizeof(float), monitor);

  const Index stride = slab.strides()[axis];
  // Counting in voxels, line after line, keeps the steps between polls equal for any shape.
  forVoxels({0, slab.voxelCount()}, monitor, [&](Range part) {
    const auto edit = editor; // NOLINT(performance-unnecessary-copy-initialization): it has state.
    std::vector<float> line;
    for (Index n = (part.first + size - 1) / size; n * size < part.last; ++n) {
      float* first = &lines[n / stride * stride * size + n % stride];
      line.resize(size);
      for (Index step = 0; step < size; ++step) {
        line[step] = first[step * stride];
      }
      edit(line);
      for (Index step = 0; step < size; ++step) {
        first[step * stride] = line[step];
      }
    }
  });
  transfer(group, {slabs, slabs}, lines, owned, array.data(), sizeof(float), monitor);
}

Buffer<float> Scan::filter(View<const float> array, double sigma, const Filter& apply) const {
  if (group.size() == 1) {
    return apply(grid.squeezed(), array);
  }
  // A rank that owns nothing gets ghost layers too, so that it needs no code of its own.
  std::vector<Box> padded = owned;
  for (int axis = 0; axis < maxDimensions; ++axis) {
    const Index layers = GaussianKernel(grid, axis, sigma).radius();
    for (Box& box : padded) {
      const Index first = std::min(box.first[axis], grid.size[axis] - 1);
      box.first[axis] = std::max<Index>(first - layers, 0);
      box.last[axis] = std::min(std::max(box.last[axis], first + 1) + layers, grid.size[axis]);
    }
  }
  const Box& own = owned[group.rank()];
  const Box& box = padded[group.rank()];
  Buffer<float> wide(box.voxelCount());
  transfer(group, {owned, owned}, array.data(), padded, wide.data(), sizeof(float), monitor);
  wide = apply(gridOf(grid, box).squeezed(), wide);
  Buffer<float> result(array.size());
  copyPart(own, wide.data(), box, result.data(), own, sizeof(float));
  return result;
}

} // namespace eikonal
