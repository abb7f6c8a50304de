#include "Core/Filters/Segmentation.h"

#include "Core/Filters/Outputs/Objects.h"
#include "Core/Runtime/Threads.h"

#include <cmath>
#include <limits>

namespace eikonal::filters {
namespace {

void warnOfMissedObjects(const std::vector<Segmentation>& steps, SegmentationOptions::Stop stop,
                         const Messages& messages) {
  if (stop != SegmentationOptions::Stop::Auto || steps.front().times.size() == 1) {
    return;
  }
  for (std::size_t n = 0; n < steps.front().fronts.size(); ++n) {
    std::string missed;
    for (std::size_t step = 0; step < steps.size(); ++step) {
      missed += steps[step].fronts[n].stop <= 1 ? text(missed.empty() ? "" : ", ", step) : "";
    }
    if (!missed.empty()) {
      messages.warn("No object of label ", steps.front().fronts[n].label, " is found",
                    steps.size() > 1 ? " in these steps: " + missed : "",
                    ". Add a seed in its middle, clear of walls and of background points.");
    }
  }
}

/// No front at all gives the time 0 everywhere.
Segmentation emptySegmentation(Index voxels) {
  Segmentation empty{Buffer<float>(voxels), {}};
  std::fill(empty.times.begin(), empty.times.end(), 0.0F);
  return empty;
}

/// Where no front came, the time is the greatest.
void makeUnreachedInfinite(Segmentation& found) {
  Buffer<float>& times = found.times;
  Index reached = 0;
  for (const Front& front : found.fronts) {
    reached += static_cast<Index>(front.voxels.size());
  }
  if (reached < times.size()) {
    const float ceiling = *std::max_element(times.begin(), times.end());
    std::replace(times.begin(), times.end(), ceiling, std::numeric_limits<float>::infinity());
  }
}

bool hasListedSeeds(const Inputs& inputs) {
  return filters::hasListedSeeds(inputs.choices, inputs.second.has_value());
}

} // namespace

void SegmentedScan::gather(const Seeding& seeding, const StepFields& fields) {
  Monitor& monitor = seeding.messages.monitor();
  const Index voxels = fields.main.array->tuples;
  if (fields.step == 0) {
    // The values and the times. A pass may be too short for the monitor to look.
    requireMemory(2.0 * sizeof(float) * static_cast<double>(voxels * fields.stepCount));
    stack_ = Buffer<float>(voxels * fields.stepCount);
  }
  const VoxelReader read = maskedReaderOf(fields.main, fields.mask);
  forVoxels({0, voxels}, monitor,
            [&](Range part) { read(part, &stack_[fields.step * voxels + part.first]); });
  missing_ = missing_.value_or(0) + countMissing(fields.main, fields.mask, monitor);
  if (!hasListedSeeds(seeding.inputs)) {
    seeding.gather(gatheredSeeds_, fields, seeding.settings.steps);
  }
}

void SegmentedScan::solve(const SegmentationSettings& settings, const Seeding& seeding,
                          const StepFields& fields) {
  Messages& messages = seeding.messages;
  if (!missing_) {
    missing_ = countMissing(fields.main, fields.mask, messages.monitor());
  }
  warnOfMissing(fields.main.name(), *missing_, messages);
  const auto keep = [&](Segmentation found) {
    if (settings.isUnreachedInfinite) {
      makeUnreachedInfinite(found);
    }
    steps_.push_back({std::move(found.fronts),
                      seeding.inputs.adopt(Array::of(std::move(found.times), "ArrivalTime"))});
  };

  const bool isSeries = !stack_.empty();
  const Geometry geometry = fields.main.geometry();
  SegmentationProblem problem{geometry.grid(), stack_, {}, {}};
  GivenSeeds seeds = gatheredSeeds_;
  MarkSettings marks = settings.marks;
  if (!isSeries) {
    problem.read = maskedReaderOf(fields.main, fields.mask);
    seeding.gather(seeds, fields, {});
    marks.backgroundSteps.clear();
  } else {
    problem.grid = stackedGrid(geometry, series_.gathered, 0);
    if (hasListedSeeds(seeding.inputs)) {
      seeding.gather(seeds, {fields.main, {}, {}, 0, series_.gathered}, settings.seeds.steps);
    }
  }
  if (settings.allowEmpty && seeds.empty() && marks.boxPoints.empty()) {
    keep(emptySegmentation(geometry.grid().voxelCount()));
    steps_.resize(problem.grid.size[stepAxis], steps_.front());
    return;
  }
  if (fields.painted && marks.boxPoints.empty()) {
    checkIsPainted(fields.painted.name(), static_cast<Index>(seeds.placed.size()));
  }
  const IsOpen hasValue = [&](Index voxel) {
    float value = 0;
    if (isSeries) {
      value = stack_[voxel];
    } else {
      problem.read({voxel, voxel + 1}, &value);
    }
    return std::isfinite(value);
  };
  addMarks(problem, {marks, seeds}, geometry, hasValue, messages);

  SegmentationOptions options;
  options.mode = settings.mode;
  options.stop = settings.stop;
  options.stopVoxels = options.stop == SegmentationOptions::Stop::Volume
                           ? geometry.voxelsIn(settings.stopVolume)
                           : 0;
  options.stopTime = settings.stopTime;
  options.progress = messages.progress(isSeries ? gatheringShare : 0, 0.9);
  options.cache = &cache_;
  std::vector<Segmentation> found;
  if (isSeries) {
    found = segmentSeries(problem, options);
  } else {
    found.push_back(segment(problem, options));
  }
  warnOfMissedObjects(found, options.stop, messages);
  for (Segmentation& step : found) {
    keep(std::move(step));
  }
}

Result SegmentedScan::run(const SegmentationSettings& settings, const Inputs& inputs,
                          VolumeCurves& volumes, Messages& messages) {
  const Seeding seeding{settings.seeds, inputs, DefaultLabels::AllOne, messages};
  const bool isSeries = !inputs.pass.timeValues.empty();
  if (isSeries && !series_.advance(inputs, "ImageArray", messages,
                                   [&](const StepFields& step) { gather(seeding, step); })) {
    return {};
  }

  const StepFields fields = StepFields::of(inputs, "ImageArray");
  if (steps_.empty() || stamp_ != settings.stamp) {
    steps_.clear();
    stamp_ = settings.stamp;
    solve(settings, seeding, fields);
  }
  const double growth = settings.growth;
  if (std::abs(growth) > 1) {
    messages.warn("Growth is ", growth, ", and counts as ", std::copysign(1, growth),
                  ". To go farther, stop at a volume.");
  }

  for (std::size_t step = 0; step < steps_.size(); ++step) {
    for (const Front& front : steps_[step].fronts) {
      volumes.add(front.label, step, front.object(growth).size(), fields.main);
    }
  }

  const Step& solved = steps_[isSeries ? inputs.pass.stepAsked : 0];
  std::vector<ObjectVoxels> objects;
  for (const Front& front : solved.fronts) {
    objects.push_back({front.label, front.object(growth)});
  }
  Result result =
      outputsOf(objects, fields.main.geometry(), maskedReaderOf(fields.main, fields.mask),
                inputs.flyingEdges, messages.monitor());
  result.image->arrays.push_back(solved.arrivalTimes);
  return result;
}

} // namespace eikonal::filters
