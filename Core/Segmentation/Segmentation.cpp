#include "Core/Segmentation/Segmentation.h"

#include "Core/Grid/Corners.h"
#include "Core/Segmentation/Fronts.h"
#include "Core/Segmentation/Object.h"

#include <algorithm>
#include <map>

namespace eikonal {
namespace {

using namespace segmentation;
using Mode = SegmentationOptions::Mode;
using StopKind = SegmentationOptions::Stop;

void checkImage(const SegmentationProblem& problem) {
  const Grid& grid = problem.grid;
  grid.check();
  if (grid.size[axes] > 1) {
    throw Error("The scan has four dimensions. Segment one step at a time.");
  }
  if (problem.image.size() != grid.voxelCount()) {
    throw Error("There are ", problem.image.size(), " values for ", grid.voxelCount(),
                " voxels. Give one for each.");
  }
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

/// The nearest corner of the position's cell that has a value, if any has.
Coordinates voxelOf(const SegmentationProblem& problem, const Position& position,
                    const char* noun) {
  if (!problem.grid.contains(position)) {
    throw Error("A ", noun, " is outside the grid. Move it inside.");
  }
  const IsOpen hasValue = [&](Index voxel) { return std::isfinite(problem.image[voxel]); };
  return nearestOpenCorner(problem.grid, position, hasValue)
      .value_or(problem.grid.nearest(position));
}

Voxels backgroundOf(const SegmentationProblem& problem) {
  Voxels background;
  for (const Position& position : problem.background) {
    background.push_back(voxelOf(problem, position, "background point"));
  }
  for (const Seed& seed : problem.seeds) {
    if (seed.label == 0) {
      background.push_back(voxelOf(problem, seed.position, "seed"));
    }
  }
  return background;
}

/// Without their regions, by rising label. A seed gives way to a background point in its voxel.
std::vector<Object> objectsOf(const SegmentationProblem& problem, const Voxels& background) {
  Region excluded;
  excluded.reserve(boxOf(background));
  for (const Coordinates& at : background) {
    excluded.set(at, true);
  }
  const double unit = problem.grid.squeezed().smallestSpacing();
  std::map<Label, Marks> marksOfLabel;
  for (const Seed& seed : problem.seeds) {
    const Coordinates at = voxelOf(problem, seed.position, "seed");
    if (excluded.contains(at)) {
      continue;
    }
    if (!std::isfinite(problem.image[problem.grid.index(at)])) {
      throw Error("A seed is in a wall. Move it to a voxel with a finite value.");
    }
    // Later than this, a float could not tell one voxel's time from the next.
    if (!(std::abs(seed.time / unit) <= 1e6)) {
      throw Error("A seed has the start time ", seed.time, ". Give it one nearer to 0.");
    }
    Marks& marks = marksOfLabel[seed.label];
    marks.label = seed.label;
    marks.seeds.push_back(at);
    marks.startTimes.push_back(seed.time / unit);
  }
  if (marksOfLabel.empty()) {
    throw Error("There is no seed of an object. ",
                "Add one whose label is not 0, in a voxel that is not marked as background.");
  }
  std::vector<Object> objects;
  objects.reserve(marksOfLabel.size());
  for (auto& [label, marks] : marksOfLabel) {
    objects.push_back({std::move(marks), {}});
  }
  return objects;
}

} // namespace

View<const Index> Front::object(double growth) const {
  if (std::isnan(growth)) {
    throw Error("The growth is NaN. Give it a number from -1 to 1.");
  }
  const double count =
      static_cast<double>(stop) * std::pow(fullGrowth, std::clamp(growth, -1.0, 1.0));
  const Index whole = std::max(std::llround(count), stop > 0 ? 1LL : 0LL);
  return {voxels.data(), std::min(whole, static_cast<Index>(voxels.size()))};
}

Segmentation segment(const SegmentationProblem& problem, const SegmentationOptions& options) {
  checkImage(problem);
  checkOptions(options);
  const Voxels background = backgroundOf(problem);
  std::vector<Object> objects = objectsOf(problem, background);

  Monitor monitor(options.progress);
  const Scan scan(problem.grid, problem.image, objects.front().marks.seeds.front(), monitor);
  for (std::size_t n = 0; n < objects.size(); ++n) {
    objects[n].region = findObject(scan, objects[n].marks.seeds, background, options.mode);
    monitor.report(0.7 * static_cast<double>(n + 1) / static_cast<double>(objects.size()));
  }
  return runFronts(scan, objects, background, options);
}

} // namespace eikonal
