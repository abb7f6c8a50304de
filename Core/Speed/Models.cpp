#include "Core/Speed/Models.h"

#include "Core/Runtime/Threads.h"

#include <cmath>
#include <mutex>
#include <numeric>

namespace eikonal {

void checkSize(const char* name, double value) {
  if (!(value >= 0 && std::isfinite(value))) {
    throw Error(name, " is ", value, ". Make it positive, or 0 to have it drawn from the image.");
  }
}

std::vector<float> sampleOf(const Scan& scan, View<const float> values) {
  constexpr Index wanted = 50000;
  // A step that shares no factor with the sizes does not keep to a few rows or columns.
  Index step = values.size() / wanted + 1;
  while (std::gcd(step, values.size()) != 1) {
    ++step;
  }
  std::vector<float> sample;
  for (Index voxel = 0; voxel < values.size(); voxel += step) {
    if (std::isfinite(scan.values[voxel]) && std::isfinite(values[voxel])) {
      sample.push_back(values[voxel]);
    }
  }
  return sample;
}

float largestOf(View<const float> values, Monitor& monitor) {
  float largest = 0;
  std::mutex mutex;
  forVoxels({0, values.size()}, monitor, [&](Range part) {
    float inPart = 0;
#pragma omp simd reduction(max : inPart)
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      inPart = values[voxel] > inPart ? values[voxel] : inPart;
    }
    const std::lock_guard lock(mutex);
    largest = std::max(largest, inPart);
  });
  return largest;
}

} // namespace eikonal
