#pragma once

#include "Core/Problem.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Monitor.h"

#include <functional>
#include <memory>
#include <vector>

namespace eikonal {

/// A box along the grid's axes. The object of its label lies inside it, and about fills it.
struct BoundingBox {
  Position corner{};
  Position opposite{};
  Label label = 1;

  /// Whether the voxel's centre is inside. A box that is thinner than a voxel, as one that is drawn
  /// on a slice, holds the nearest layer. Throws Error for a box that is outside the grid.
  bool holds(const Coordinates& voxel, const Grid& grid) const;
};

/// Writes the values of some consecutive voxels. Several threads may call it at once.
using VoxelReader = std::function<void(Range voxels, float* values)>;

/// A scan of up to three dimensions, and what the user marked in it. Each point stands for its
/// nearest voxel, and for all voxels within its radius.
struct SegmentationProblem {
  Grid grid;
  View<const float> image; ///< In any unit. A voxel that is not finite is a wall.
  std::vector<Seed> seeds; ///< Those of one label make one object. The label 0 marks background.
  std::vector<Position> background;
  std::vector<double> seedRadii = {}; ///< One for each seed, or none. In the spacing's unit.
  std::vector<double> backgroundRadii = {};
  std::vector<BoundingBox> boxes = {}; ///< At most one for each label, which then needs no seed.
  VoxelReader read = {};               ///< In place of `image`, to spare a copy of a large scan.
};

/// Remembers the masks that a scan's points have led to, so that a further point costs one
/// correction. It never changes a result. Use a new one for another scan.
class SegmentationCache {
public:
  struct Masks;

  SegmentationCache();
  Masks& masks() const { return *masks_; }

private:
  std::shared_ptr<Masks> masks_;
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
  SegmentationCache* cache = nullptr;
};

/// The voxels that the front of one label reached, which go well past its stop.
struct Front {
  /// What a growth of 1 multiplies the volume by, and a growth of -1 divides it by.
  static constexpr double fullGrowth = 3;

  Label label = 0;
  std::vector<Index> voxels; ///< The marked ones and then the others, earliest first.
  Index stop = 0;            ///< How many of them make the object.
  Index marked = 0;          ///< How many the user marked. No stop or growth leaves these out.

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

/// Follows the objects through a time series, from the steps that have points. Axis 3 of the grid
/// and of each point counts the steps. A box holds in the step of its label's first seed, or else
/// in step 0. There is a result for each step, with a front for each label, which may be empty.
std::vector<Segmentation> segmentSeries(const SegmentationProblem& problem,
                                        const SegmentationOptions& options = {});

} // namespace eikonal
