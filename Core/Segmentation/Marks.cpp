#include "Core/Segmentation/Marks.h"

#include "Core/Grid/Corners.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace eikonal::segmentation {
namespace {

/// Turns the problem's points into marks.
class MarkMaker {
public:
  MarkMaker(const Grid& grid, const VoxelReader& read) : grid_(grid), read_(read) {
    Grid step = grid;
    step.size[axes] = 1;
    unit_ = step.squeezed().smallestSpacing();
  }

  bool hasValue(Index voxel) const {
    float value = 0;
    read_({voxel, voxel + 1}, &value);
    return std::isfinite(value);
  }

  /// Its voxel is the nearest corner of the point's cell that has a value, if any has.
  Mark markAt(Position point, double radius, const char* noun) const {
    if (!grid_.contains(point)) {
      throw Error("A ", noun, " is outside the grid. Move it inside.");
    }
    if (!(radius >= 0 && std::isfinite(radius))) {
      throw Error("A ", noun, " has the radius ", radius, ". Give it a length, or 0.");
    }
    const Coordinates nearest = grid_.nearest(point);
    point[axes] = static_cast<double>(nearest[axes]);
    const IsOpen isOpen = [&](Index voxel) { return hasValue(voxel); };
    Mark mark{nearestOpenCorner(grid_, point, isOpen).value_or(nearest), {}, radius / unit_};
    mark.step = std::exchange(mark.voxel[axes], 0);
    for (int axis = 0; axis < axes; ++axis) {
      mark.point[axis] = grid_.size[axis] > 1 ? point[axis] : 0;
    }
    return mark;
  }

  Index indexOf(const Mark& mark) const {
    return grid_.index(mark.voxel) + mark.step * grid_.strides()[axes];
  }

  double startTimeOf(const Seed& seed) const {
    // Later than this, a float could not tell one voxel's time from the next.
    if (!(std::abs(seed.time / unit_) <= 1e6)) {
      throw Error("A seed has the start time ", seed.time, ". Give it one nearer to 0.");
    }
    return seed.time / unit_;
  }

private:
  const Grid& grid_;
  const VoxelReader& read_;
  double unit_ = 1;
};

double radiusAt(const std::vector<double>& radii, std::size_t n, std::size_t points) {
  if (!radii.empty() && radii.size() != points) {
    throw Error("There are ", radii.size(), " radii for ", points,
                " points. Give one for each, or none.");
  }
  return radii.empty() ? 0 : radii[n];
}

} // namespace

Bounds boundsOf(const BoundingBox& box, const Grid& grid) {
  Bounds bounds = Bounds::of(Box::of(grid));
  for (int axis = 0; axis < axes; ++axis) {
    if (!std::isfinite(box.corner[axis] + box.opposite[axis])) {
      throw Error("The box of label ", box.label, " has a corner that is not finite.");
    }
    if (grid.size[axis] == 1) {
      continue;
    }
    const auto [from, to] = std::minmax(box.corner[axis], box.opposite[axis]);
    const double low = std::max(bounds.low[axis], from - centreTolerance);
    const double high = std::min(bounds.high[axis], to + centreTolerance);
    if (low > high) {
      throw Error("The box of label ", box.label, " lies outside the scan. Move it inside.");
    }
    const double middle =
        std::clamp(std::round((low + high) / 2), 0.0, static_cast<double>(grid.size[axis] - 1));
    const bool isThin = high - low < 1;
    bounds.low[axis] = isThin ? middle - 0.5 : low;
    bounds.high[axis] = isThin ? middle + 0.5 : high;
  }
  return bounds;
}

AllMarks::AllMarks(const SegmentationProblem& problem, const VoxelReader& read) {
  const MarkMaker maker(problem.grid, read);
  for (std::size_t n = 0; n < problem.background.size(); ++n) {
    const double radius = radiusAt(problem.backgroundRadii, n, problem.background.size());
    background.push_back(maker.markAt(problem.background[n], radius, "background point"));
  }
  Marks seeds;
  for (std::size_t n = 0; n < problem.seeds.size(); ++n) {
    const double radius = radiusAt(problem.seedRadii, n, problem.seeds.size());
    seeds.push_back(maker.markAt(problem.seeds[n].position, radius, "seed"));
    if (problem.seeds[n].label == 0) {
      background.push_back(seeds.back());
    }
  }
  std::set<Index> excluded;
  for (const Mark& mark : background) {
    excluded.insert(maker.indexOf(mark));
  }

  std::map<Label, ObjectMarks> byLabel;
  for (std::size_t n = 0; n < seeds.size(); ++n) {
    if (excluded.count(maker.indexOf(seeds[n])) == 0) {
      if (!maker.hasValue(maker.indexOf(seeds[n]))) {
        throw Error("A seed is in a wall. Move it to a voxel with a finite value.");
      }
      seeds[n].startTime = maker.startTimeOf(problem.seeds[n]);
      byLabel[problem.seeds[n].label].seeds.push_back(seeds[n]);
    }
  }
  for (const BoundingBox& box : problem.boxes) {
    if (box.label == 0 || byLabel[box.label].box) {
      throw Error("A box has the label ", box.label, ". Give each box a label of its own, not 0.");
    }
    byLabel[box.label].box = boundsOf(box, problem.grid);
  }
  if (byLabel.empty()) {
    throw Error("There is no seed of an object. ",
                "Add one whose label is not 0, in a voxel that is not marked as background.");
  }
  for (auto& [label, object] : byLabel) {
    object.label = label;
    objects.push_back(std::move(object));
  }
}

Marks marksInStep(const Marks& marks, Index step) {
  Marks chosen;
  std::copy_if(marks.begin(), marks.end(), std::back_inserter(chosen),
               [&](const Mark& mark) { return mark.step == step; });
  return chosen;
}

Marks middlesOfStrokes(const Marks& marks) {
  Box box;
  for (const Mark& mark : marks) {
    box = hull(box, boxOf(mark.voxel));
  }
  std::vector<bool> isLeft(box.voxelCount());
  for (const Mark& mark : marks) {
    isLeft[box.index(mark.voxel)] = true;
  }

  std::map<Coordinates, std::size_t> middles;
  for (const Mark& mark : marks) {
    std::vector<Coordinates> stroke;
    Position sum{};
    const auto take = [&](const Coordinates& at) {
      if (box.contains(at) && isLeft[box.index(at)]) {
        isLeft[box.index(at)] = false;
        stroke.push_back(at);
        std::transform(at.begin(), at.end(), sum.begin(), sum.begin(), std::plus<double>());
      }
    };
    take(mark.voxel);
    for (std::size_t n = 0; n < stroke.size(); ++n) {
      intersection(boxOf(stroke[n]).grown(), box).forEachVoxel(take);
    }
    const auto offCentre = [&, count = static_cast<double>(stroke.size())](const Coordinates& at) {
      return std::hypot(at[0] * count - sum[0], at[1] * count - sum[1], at[2] * count - sum[2]);
    };
    if (!stroke.empty()) {
      middles.emplace(
          *std::min_element(stroke.begin(), stroke.end(),
                            [&](auto& a, auto& b) { return offCentre(a) < offCentre(b); }),
          middles.size());
    }
  }

  Marks chosen(middles.size());
  for (auto mark = marks.rbegin(); mark != marks.rend(); ++mark) {
    if (const auto middle = middles.find(mark->voxel); middle != middles.end()) {
      chosen[middle->second] = *mark;
    }
  }
  return chosen;
}

} // namespace eikonal::segmentation
