#include "Core/Filters/Seeds/Stack.h"

#include "Core/Runtime/Threads.h"

#include <cmath>
#include <limits>

namespace eikonal::filters {
namespace {

/// Copies `count` of every `stride` values, for `tuples` tuples from the value `first` on.
template <typename T>
Buffer<T> pick(const Buffer<T>& values, Index first, Index tuples, Index count, Index stride,
               Monitor& monitor) {
  if (values.empty()) {
    return {};
  }
  Buffer<T> picked(tuples * count);
  forVoxels({0, tuples}, monitor, [&](Range part) {
    if (count == stride) {
      std::copy_n(&values[first + part.first * count], part.size() * count,
                  &picked[part.first * count]);
      return;
    }
    for (Index tuple = part.first; tuple < part.last; ++tuple) {
      std::copy_n(&values[first + tuple * stride], count, &picked[tuple * count]);
    }
  });
  return picked;
}

std::string describeVoxels(const Geometry& geometry) {
  const Coordinates& size = geometry.grid().size;
  return text(size[0], " x ", size[1], " x ", size[2],
              geometry.association() == Association::Cells ? " cells" : " points", " with ",
              geometry.describeBounds());
}

} // namespace

void checkOneForEachPoint(std::size_t valueCount, std::size_t pointCount, const char* property) {
  if (valueCount > 0 && valueCount != pointCount) {
    throw Error(property, " has ", valueCount, " values for ", pointCount,
                " points. Give one for each point, or none.");
  }
}

std::vector<SteppedPoint> placeInSteps(const std::vector<WorldSeed>& points,
                                       const std::vector<int>& steps, Index stepCount,
                                       const char* property) {
  if (!points.empty()) {
    checkOneForEachPoint(steps.size(), points.size(), property);
  }
  std::vector<SteppedPoint> placed;
  for (const WorldSeed& point : points) {
    const Index step = steps.empty() ? 0 : steps[placed.size()];
    if (step < 0 || step >= stepCount) {
      throw Error(property, " holds ", step, ", but the input has ", stepCount,
                  " time steps. Use a step index from 0 to ", stepCount - 1, ", not a time value.");
    }
    placed.push_back({point, step});
  }
  return placed;
}

StepScreen::StepScreen(const Geometry& geometry, IsOpen isOpen, const char* noun,
                       const Messages& messages)
    : Screen(
          geometry,
          [this, isOpen = std::move(isOpen), voxels = geometry.grid().voxelCount()](Index voxel) {
            return isOpen(step_ * voxels + voxel);
          },
          noun, messages) {}

std::optional<Seed> StepScreen::admit(const SteppedPoint& point) {
  step_ = point.step;
  std::optional<Position> position = locate(point.seed.point);
  if (!position) {
    return std::nullopt;
  }
  (*position)[stepAxis] = static_cast<double>(step_);
  return Seed{*position, point.seed.time, point.seed.label};
}

bool StepScreen::admit(const Seed& placed) {
  step_ = static_cast<Index>(placed.position[stepAxis]);
  return Screen::admit(placed.position);
}

std::vector<Seed> screenInSteps(const std::vector<SteppedPoint>& points,
                                const std::vector<Seed>& placed, const Geometry& geometry,
                                const IsOpen& isOpen, const char* noun, const Messages& messages) {
  StepScreen screen(geometry, isOpen, noun, messages);
  std::vector<Seed> seeds;
  for (const SteppedPoint& point : points) {
    if (const std::optional<Seed> seed = screen.admit(point)) {
      seeds.push_back(*seed);
    }
  }
  std::copy_if(placed.begin(), placed.end(), std::back_inserter(seeds),
               [&](const Seed& seed) { return screen.admit(seed); });
  screen.finish();
  return seeds;
}

void checkEvenness(const std::vector<double>& timeValues, const Messages& messages) {
  double shortest = std::numeric_limits<double>::infinity();
  double longest = 0;
  for (std::size_t step = 1; step < timeValues.size(); ++step) {
    shortest = std::min(shortest, timeValues[step] - timeValues[step - 1]);
    longest = std::max(longest, timeValues[step] - timeValues[step - 1]);
  }
  constexpr double rounding = 1.01; // Files hold times to a few digits.
  if (longest > shortest * rounding) {
    messages.warn("The time values are uneven: steps last from ", shortest, " to ", longest,
                  ". Each still counts as one StepLength. Temporal Interpolator can even them.");
  }
}

Grid stackedGrid(const Geometry& geometry, Index stepCount, double stepLength) {
  if (!(stepLength >= 0 && std::isfinite(stepLength))) {
    throw Error("StepLength is ", stepLength, ". Make it positive, or 0 for the mean spacing.");
  }
  const Grid used = geometry.grid().squeezed();
  double spacings = 0;
  for (int axis = 0; axis < used.dimensions; ++axis) {
    spacings += used.spacing[axis];
  }
  Grid grid = geometry.grid();
  grid.dimensions = stepAxis + 1;
  grid.size[stepAxis] = stepCount;
  grid.spacing[stepAxis] = stepLength > 0 ? stepLength : spacings / used.dimensions;
  grid.check();
  return grid;
}

void checkSameVoxels(const Geometry& first, const Geometry& other) {
  const Grid& grid = first.grid();
  bool isSame = grid.size == other.grid().size && first.association() == other.association();
  // The first voxel, and the last along each axis, fix all the others.
  for (int axis = 0; axis <= stepAxis && isSame; ++axis) {
    Position end{};
    end[axis] = static_cast<double>(grid.size[axis] - 1);
    const Point a = first.toWorld(end);
    const Point b = other.toWorld(end);
    isSame = std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) <=
             centreTolerance * grid.squeezed().smallestSpacing();
  }
  if (!isSame) {
    throw Error("Its size, origin, spacing or direction differs from the first step's. It has ",
                describeVoxels(other), "; the first has ", describeVoxels(first),
                ". Resample the steps onto one grid.");
  }
}

template <typename Real>
Solution<Real> stepOf(const Solution<Real>& stacked, Index step, Index voxelsInStep,
                      Buffer<Real>& alongSteps, Monitor& monitor) {
  const Index first = step * voxelsInStep;
  Solution<Real> image;
  image.reachedCount = stacked.reachedCount;
  image.work = stacked.work;
  image.times = pick(stacked.times, first, voxelsInStep, 1, 1, monitor);
  image.reached = pick(stacked.reached, first, voxelsInStep, 1, 1, monitor);
  image.labels = pick(stacked.labels, first, voxelsInStep, 1, 1, monitor);
  image.gradient = pick(stacked.gradient, 4 * first, voxelsInStep, 3, 4, monitor);
  alongSteps = pick(stacked.gradient, 4 * first + stepAxis, voxelsInStep, 1, 4, monitor);
  return image;
}

template Solution<float> stepOf(const Solution<float>&, Index, Index, Buffer<float>&, Monitor&);
template Solution<double> stepOf(const Solution<double>&, Index, Index, Buffer<double>&, Monitor&);

} // namespace eikonal::filters
