#pragma once

#include "Core/Filters/Seeds/Screen.h"
#include "Core/Solution.h"

// The steps of a time series, stacked along a fourth axis.

namespace eikonal::filters {

constexpr int stepAxis = 3;

/// A seed or a target as the user gave it, and the step that it lies in.
struct SteppedPoint {
  WorldSeed seed;
  Index step = 0;
};

/// Throws Error unless the list `property` is empty or has a value for each point.
void checkOneForEachPoint(std::size_t valueCount, std::size_t pointCount, const char* property);

/// Gives each point its entry of the list `property`, or step 0 if that is empty. Throws Error for
/// a list of the wrong length, or an index that is none of the `stepCount` steps.
std::vector<SteppedPoint> placeInSteps(const std::vector<WorldSeed>& points,
                                       const std::vector<int>& steps, Index stepCount,
                                       const char* property);

/// A Screen that holds each point against the walls of its own step.
class StepScreen : private Screen {
public:
  /// `isOpen` takes a voxel of the stack.
  StepScreen(const Geometry& geometry, IsOpen isOpen, const char* noun, const Messages& messages);
  StepScreen(const StepScreen&) = delete;
  StepScreen& operator=(const StepScreen&) = delete;

  std::optional<Seed> admit(const SteppedPoint& point);

  /// For a seed that already lies in the stack.
  bool admit(const Seed& placed);

  using Screen::finish;
  using Screen::summarise;

private:
  Index step_ = 0;
};

/// The points, and the seeds that already lie in the stack, without those that it sorts out.
std::vector<Seed> screenInSteps(const std::vector<SteppedPoint>& points,
                                const std::vector<Seed>& placed, const Geometry& geometry,
                                const IsOpen& isOpen, const char* noun, const Messages& messages);

/// Warns unless the time values are evenly spaced, as the stack's steps are.
void checkEvenness(const std::vector<double>& timeValues, const Messages& messages);

/// The grid of so many steps. A `stepLength` of 0 stands for the mean spacing.
Grid stackedGrid(const Geometry& geometry, Index stepCount, double stepLength);

/// Throws Error unless a step has the voxels of the first, to a thousandth of one.
void checkSameVoxels(const Geometry& first, const Geometry& other);

/// Copies a step of a stack's solution as that of an image, and its gradient along the steps, if
/// there is one, into `alongSteps`. The counts stay those of the whole stack.
template <typename Real>
Solution<Real> stepOf(const Solution<Real>& stacked, Index step, Index voxelsInStep,
                      Buffer<Real>& alongSteps, Monitor& monitor);

} // namespace eikonal::filters
