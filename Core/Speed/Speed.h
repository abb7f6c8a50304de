#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Monitor.h"

#include <array>
#include <string>

namespace eikonal {

/// State files hold these numbers.
enum class SpeedModel { Edges, Intensity, Vessels, Clearance };
enum class Polarity { Bright, Dark };

/// How to turn an image into a speed. Lengths are in the units of the grid's spacing. Where a
/// comment says "0: ...", that value is drawn from the image.
struct SpeedOptions {
  SpeedModel model = SpeedModel::Edges;

  /// Edges: 1 / (1 + exp(-(g - beta) / alpha)), where g is the gradient magnitude at scale sigma.
  double sigma = 0; ///< 0: the smallest spacing.
  double alpha = 0; ///< Negative makes edges slow. 0: both alpha and beta follow the median of g.
  double beta = 0;

  /// Intensity: 1 within the range, and a Gaussian fall outside it.
  std::array<double, 2> intensityRange{}; ///< 0, 0: the brighter of the image's two classes.
  double softness = 0;                    ///< The fall's sigma. 0: a twentieth of the range.

  /// Vessels: Frangi's measure of how much the image looks like a tube.
  std::array<double, 2> vesselRadii{}; ///< 0: one voxel, and a fiftieth of the image's length.
  Polarity vessels = Polarity::Bright;

  /// Clearance: the distance to the nearest wall over clearanceDistance, up to 1.
  double clearanceDistance = 0; ///< 0: the largest distance from a wall.
  double wallThreshold = 0;
  Polarity walls = Polarity::Dark; ///< Dark: at or below the threshold. Bright: above it.

  /// No speed is lower, except in walls. It lets a front cross anything in a time that can still be
  /// drawn and compared. Clearance ignores it.
  double minimumSpeed = 0.001;

  int threads = 0; ///< 0 means all cores. The result does not depend on it.
  Progress progress;
};

struct Speed {
  Buffer<float> values; ///< In [0, 1].
  SpeedOptions used;    ///< The options, with the values that were drawn from the image.
  Index gaps = 0;       ///< How many voxels were NaN or infinite. Their speed is 0.
  std::string warning;  ///< Says why, if the speed is of no use.
};

/// Makes a speed for solve() from any image. Throws Error, Aborted and std::bad_alloc.
Speed speedOf(const Grid& grid, View<const float> image, const SpeedOptions& options = {});

} // namespace eikonal
