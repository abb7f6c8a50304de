#include "Core/Segmentation/Segmentation.h"

#include "Core/Grid/Corners.h"
#include "Core/Segmentation/Fronts.h"
#include "Core/Segmentation/Method.h"
#include "Core/Segmentation/Series.h"

#include <algorithm>
#include <cmath>

namespace eikonal {
namespace {

using namespace segmentation;
using StopKind = SegmentationOptions::Stop;

void checkImage(const SegmentationProblem& problem) {
  Grid grid = problem.grid;
  grid.check();
  if (!problem.read && problem.image.size() != grid.voxelCount()) {
    throw Error("There are ", problem.image.size(), " values for ", grid.voxelCount(),
                " voxels. Give one for each.");
  }
  grid.size[axes] = 1;
  const Grid squeezed = grid.squeezed();
  for (int axis = 0; axis < squeezed.dimensions; ++axis) {
    if (squeezed.spacing[axis] > 1e4 * squeezed.smallestSpacing()) {
      throw Error("The spacing ", squeezed.spacing[axis], " is over 10,000 times the spacing ",
                  squeezed.smallestSpacing(), ". Give all axes in one unit.");
    }
  }
}

void checkOptions(const SegmentationOptions& options) {
  if (options.mode != Mode::Grow && options.mode != Mode::BetweenPoints) {
    throw Error("There is no mode number ", static_cast<int>(options.mode),
                ". Pick Grow or Between Points.");
  }
  if (options.stop < StopKind::Auto || options.stop > StopKind::Time) {
    throw Error("There is no stop number ", static_cast<int>(options.stop),
                ". Pick Auto, Volume or Time.");
  }
  if (options.stop == StopKind::Volume && options.stopVoxels < 1) {
    throw Error("The stop volume is ", options.stopVoxels, " voxels. Make it at least one.");
  }
  if (options.stop == StopKind::Time && std::isnan(options.stopTime)) {
    throw Error("The stop time is NaN. Give it a number.");
  }
}

/// Each step's scan, in the units of the values at an object's first mark.
std::vector<Scan> stepsFor(const ObjectMarks& marks, const Grid& grid, const VoxelReader& read,
                           const Constants& constants, Monitor& monitor) {
  const auto readerOf = [&](Index step) -> VoxelReader {
    return [&read, first = step * grid.strides()[axes]](Range voxels, float* values) {
      read({first + voxels.first, first + voxels.last}, values);
    };
  };
  const bool hasSeed = !marks.seeds.empty();
  const Scan first(grid, readerOf(hasSeed ? marks.seeds.front().step : 0),
                   hasSeed ? centreOf(marks.seeds.front().voxel) : marks.box->centre(), constants,
                   monitor);
  std::vector<Scan> steps;
  for (Index step = 0; step < grid.size[axes]; ++step) {
    steps.push_back(first.withValues(readerOf(step)));
  }
  return steps;
}

} // namespace

bool BoundingBox::holds(const Coordinates& voxel, const Grid& grid) const {
  return boundsOf(*this, grid).contains(centreOf(voxel));
}

SegmentationCache::SegmentationCache() : masks_(std::make_shared<Masks>()) {}

View<const Index> Front::object(double growth) const {
  if (std::isnan(growth)) {
    throw Error("The growth is NaN. Give it a number from -1 to 1.");
  }
  const double count =
      static_cast<double>(stop) * std::pow(fullGrowth, std::clamp(growth, -1.0, 1.0));
  const Index whole = std::max<Index>({std::llround(count), std::min<Index>(stop, 1), marked});
  return {voxels.data(), std::min(whole, static_cast<Index>(voxels.size()))};
}

std::vector<Segmentation> segmentation::segmentWith(const Constants& constants,
                                                    const SegmentationProblem& problem,
                                                    const SegmentationOptions& options) {
  checkImage(problem);
  checkOptions(options);
  const VoxelReader read = problem.read ? problem.read : [&](Range voxels, float* values) {
    std::copy_n(problem.image.data() + voxels.first, voxels.size(), values);
  };
  const AllMarks marks(problem, read);
  const SegmentationCache cache = options.cache != nullptr ? *options.cache : SegmentationCache();

  Monitor monitor(options.progress);
  std::vector<Scan> steps;
  std::vector<std::vector<Draft>> drafts;
  for (const ObjectMarks& object : marks.objects) {
    steps = stepsFor(object, problem.grid, read, constants, monitor);
    drafts.push_back(trackObject(steps, object, marks.background, options.mode,
                                 cache.masks().ofLabel[object.label]));
    monitor.report(0.7 * static_cast<double>(drafts.size()) /
                   static_cast<double>(marks.objects.size()));
  }

  std::vector<Segmentation> results;
  for (Index step = 0; step < problem.grid.size[axes]; ++step) {
    std::vector<Object> objects;
    for (const ObjectMarks& object : marks.objects) {
      objects.push_back(
          {object.label, marksInStep(object.seeds, step), drafts[objects.size()][step]});
    }
    results.push_back(
        runFronts(steps[step], objects, marksInStep(marks.background, step), options));
  }
  return results;
}

Segmentation segment(const SegmentationProblem& problem, const SegmentationOptions& options) {
  if (problem.grid.size[axes] > 1) {
    throw Error("The scan has four dimensions. Segment one step at a time, or call segmentSeries.");
  }
  return std::move(segmentSeries(problem, options).front());
}

std::vector<Segmentation> segmentSeries(const SegmentationProblem& problem,
                                        const SegmentationOptions& options) {
  return segmentWith({}, problem, options);
}

} // namespace eikonal
