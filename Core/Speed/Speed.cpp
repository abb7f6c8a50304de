#include "Core/Speed/Speed.h"

#include "Core/Runtime/Threads.h"
#include "Core/Speed/Gaps.h"
#include "Core/Speed/Models.h"

#include <cmath>

namespace eikonal {
namespace {

struct Model {
  void (*compute)(const Scan&, Speed&);
  bool takesDerivatives;
};

Model modelOf(SpeedModel model) {
  switch (model) {
  case SpeedModel::Edges:
    return {edgeSpeed, true};
  case SpeedModel::Intensity:
    return {intensitySpeed, false};
  case SpeedModel::Vessels:
    return {vesselSpeed, true};
  case SpeedModel::Clearance:
    return {clearanceSpeed, false};
  }
  throw Error("There is no speed model ", static_cast<int>(model),
              ". Choose Edges, Intensity, Vessels or Clearance.");
}

/// Raises the speeds to the minimum, and makes walls of the gaps.
void finish(View<const float> image, Speed& speed, Monitor& monitor) {
  const SpeedOptions& used = speed.used;
  const auto least =
      static_cast<float>(used.model == SpeedModel::Clearance ? 0 : used.minimumSpeed);
  float* values = speed.values.data();
  forVoxels({0, image.size()}, monitor, [=](Range part) {
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      // With the minimum first, std::max also replaces a NaN from values that overflowed.
      values[voxel] = std::isfinite(image[voxel]) ? std::max(least, values[voxel]) : 0.0F;
    }
  });
}

} // namespace

Speed speedOf(const Grid& grid, View<const float> image, const SpeedOptions& options) {
  grid.check();
  if (image.size() != grid.voxelCount()) {
    throw Error("There are ", image.size(), " values for ", grid.voxelCount(),
                " voxels. Give one for each.");
  }
  if (!(options.minimumSpeed >= 0 && options.minimumSpeed <= 1)) {
    throw Error("The minimum speed is ", options.minimumSpeed, ". Give it a value from 0 to 1.");
  }
  const Model model = modelOf(options.model);

  Speed speed;
  speed.used = options;
  Monitor monitor(options.progress);
  withThreads(options.threads, [&] {
    speed.gaps = countGaps(image, monitor);
    if (speed.gaps == image.size()) {
      throw Error("Every value is NaN, infinite or masked. Choose an array that holds numbers.");
    }
    Buffer<float> filled;
    Scan scan{grid.squeezed(), image, image, monitor};
    if (speed.gaps > 0 && model.takesDerivatives) {
      filled = withGapsFilled(scan.grid, image, monitor);
      scan.filled = filled;
    }
    model.compute(scan, speed);
    finish(image, speed, monitor);
  });
  return speed;
}

} // namespace eikonal
