#pragma once

#include "Core/Problem.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Monitor.h"

#include <vector>

namespace eikonal {

/// A scan of up to three dimensions, and what the user marked in it. Each mark stands for its
/// nearest voxel.
struct SegmentationProblem {
  Grid grid;
  View<const float> image; ///< In any unit. A voxel that is not finite is a wall.
  std::vector<Seed> seeds; ///< Those of one label make one object. The label 0 marks background.
  std::vector<Position> background;
};

struct SegmentationOptions {
  /// BetweenPoints finds the vessel that joins each seed to the next of its label.
  enum class Mode { Grow, BetweenPoints };
  enum class Stop { Auto, Volume, Time };

  Mode mode = Mode::Grow;
  Stop stop = Stop::Auto;
  Index stopVoxels = 0; ///< For all labels together.
  double stopTime = 0;
  Progress progress;
};

/// The voxels that the front of one label reached, which go well past its stop.
struct Front {
  /// What a growth of 1 multiplies the volume by, and a growth of -1 divides it by.
  static constexpr double fullGrowth = 3;

  Label label = 0;
  std::vector<Index> voxels; ///< Earliest first.
  Index stop = 0;            ///< How many of them make the object.

  /// The object, with its boundary moved in or out by a growth from -1 to 1.
  View<const Index> object(double growth = 0) const;
};

struct Segmentation {
  Buffer<float> times;       ///< Where no front came, just above the latest time.
  std::vector<Front> fronts; ///< By rising label. No voxel is in two of them.
};

/// Finds the objects around the seeds. docs/segmentation.md explains the method.
///
///     Segmentation found = segment({grid, image, {Seed{{78, 115, 95}}}, {}});
///     for (Index voxel : found.fronts[0].object()) { ... }
///
/// Throws Error for input that cannot be used, Aborted when the progress callback asks, and
/// std::bad_alloc.
Segmentation segment(const SegmentationProblem& problem, const SegmentationOptions& options = {});

} // namespace eikonal
