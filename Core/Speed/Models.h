#pragma once

#include "Core/Runtime/Threads.h"
#include "Core/Runtime/Vectorised.h"
#include "Core/Speed/Scan.h"
#include "Core/Speed/Speed.h"

#include <cmath>

namespace eikonal {

// Each model reads its options from `speed.used`, completes them, and fills in `speed.values`.
// The scan has at least one finite value.

void edgeSpeed(const Scan& scan, Speed& speed);
void intensitySpeed(const Scan& scan, Speed& speed);
void vesselSpeed(const Scan& scan, Speed& speed);
void clearanceSpeed(const Scan& scan, Speed& speed);

/// Throws Error unless the value is finite and not negative.
inline void checkSize(const char* name, double value) {
  if (!(value >= 0 && std::isfinite(value))) {
    throw Error(name, " is ", value, ". Make it positive, or 0 to have it drawn from the image.");
  }
}

template <typename Function>
EIKONAL_VECTORISED void mapValues(const float* from, Range part, float least, Function function,
                                  float* to) {
#pragma omp simd
  for (Index voxel = part.first; voxel < part.last; ++voxel) {
    const float value = function(from[voxel]);
    to[voxel] = value > least ? value : least; // This also replaces a NaN from an overflow.
  }
}

/// A model's last pass. The speed is `function` of the array, at least `least`, and 0 at the gaps.
template <typename Function>
void setSpeeds(const Scan& scan, View<const float> array, double least, Speed& speed,
               Function function) {
  float* speeds = speed.values.data();
  forVoxels({0, array.size()}, scan.monitor, [&](Range part) {
    mapValues(array.data(), part, static_cast<float>(least), function, speeds);
    for (Index voxel = scan.gaps > 0 ? part.first : part.last; voxel < part.last; ++voxel) {
      speeds[voxel] = std::isfinite(scan.values[voxel]) ? speeds[voxel] : 0;
    }
  });
}

} // namespace eikonal
