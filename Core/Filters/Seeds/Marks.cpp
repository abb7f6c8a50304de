#include "Core/Filters/Seeds/Marks.h"

#include <cmath>
#include <set>

namespace eikonal::filters {
namespace {

/// A radius for each of so many points.
std::vector<double> radiiOf(const std::vector<double>& radii, std::size_t pointCount,
                            const char* property) {
  for (const double radius : radii) {
    if (!(radius >= 0 && std::isfinite(radius))) {
      throw Error(property, " holds ", radius, ". Give finite lengths that are not negative.");
    }
  }
  checkOneForEachPoint(radii.size(), pointCount, property);
  return radii.empty() ? std::vector<double>(pointCount) : radii;
}

/// BoxLabels, or else the seeds' labels in rising order. Those of skipped seeds count, so that no
/// box passes to another object. If they are too few, the lowest unused numbers join them.
std::vector<Label> labelsOfBoxes(const WorldMarks& marks, std::size_t boxCount) {
  const std::vector<Label>& given = marks.boxLabels;
  std::set<Label> labels(given.begin(), given.end());
  if (!given.empty()) {
    if (given.size() != boxCount) {
      throw Error("BoxLabels has ", given.size(), " values for ", boxCount,
                  " boxes. Give one for each box, or none.");
    }
    if (labels.size() < given.size() || labels.count(0) > 0) {
      throw Error("BoxLabels holds 0, or a label twice. Give each box an object of its own.");
    }
    return given;
  }
  for (const SteppedPoint& point : marks.seeds.points) {
    labels.insert(point.seed.label);
  }
  for (const Seed& seed : marks.seeds.placed) {
    labels.insert(seed.label);
  }
  labels.erase(0);
  for (Label label = 1; labels.size() < boxCount; ++label) {
    labels.insert(label);
  }
  return {labels.begin(), labels.end()};
}

/// The part of the box between two world points that is in the image, from its lowest corner to its
/// highest. On a flat image the off-plane coordinate is ignored.
std::optional<BoundingBox> boxBetween(const Place& corner, const Place& opposite, Label label,
                                      const Geometry& geometry) {
  const Position a = geometry.positionOf(corner);
  const Position b = geometry.positionOf(opposite);
  if (!std::isfinite(a[0] + a[1] + a[2] + b[0] + b[1] + b[2])) {
    throw Error("BoxPoints has a box from ", geometry.describe(corner), " to ",
                geometry.describe(opposite), ". Give it finite corners.");
  }
  BoundingBox box{{}, {}, label};
  for (int axis = 0; axis < 3; ++axis) {
    const auto last = static_cast<double>(geometry.grid().size[axis] - 1);
    const auto [low, high] = std::minmax(a[axis], b[axis]);
    if (last > 0 && (high < -0.5 || low > last + 0.5)) {
      return std::nullopt;
    }
    box.corner[axis] = last > 0 ? std::max(low, -0.5) : 0;
    box.opposite[axis] = last > 0 ? std::min(high, last + 0.5) : 0;
  }
  return box;
}

std::vector<BoundingBox> boxesOf(const WorldMarks& marks, const Geometry& geometry,
                                 const Messages& messages) {
  if (marks.boxPoints.size() % (std::size_t{2} * geometry.grid().dimensions) != 0) {
    throw Error("BoxPoints has ", marks.boxPoints.size(), " numbers. Give six for each box, also ",
                "on a flat image: x, y, z of one corner, and x, y, z of the opposite one.");
  }
  const std::vector<Place> corners = geometry.placesOf(marks.boxPoints, "BoxPoints");
  const std::vector<Label> labels = labelsOfBoxes(marks, corners.size() / 2);
  std::vector<BoundingBox> boxes;
  for (std::size_t n = 0; n < corners.size(); n += 2) {
    if (const auto box = boxBetween(corners[n], corners[n + 1], labels[n / 2], geometry)) {
      boxes.push_back(*box);
    } else {
      messages.warn(
          "The box from ", geometry.describe(corners[n]), " to ", geometry.describe(corners[n + 1]),
          " is skipped. It lies outside the image, which spans ", geometry.describeBounds(), ".");
    }
  }
  if (boxes.empty() && marks.seeds.empty()) {
    throw corners.empty()
        ? Error("There is no seed. Give some to the first of these that is set: the Seeds input, ",
                "SeedArray, SeedPoints. Or give BoxPoints a box.")
        : Error("There is no seed, and every box of BoxPoints is outside the image. Move one ",
                "inside its bounds: ", geometry.describeBounds(), ".");
  }
  return boxes;
}

/// Adds the points that the screen admits, each with its own radius.
void addPoints(const std::vector<SteppedPoint>& points, const std::vector<double>& radii,
               StepScreen& screen, std::vector<Seed>& admitted, std::vector<double>& theirRadii) {
  for (std::size_t n = 0; n < points.size(); ++n) {
    if (const std::optional<Seed> seed = screen.admit(points[n])) {
      admitted.push_back(*seed);
      theirRadii.push_back(radii[n]);
    }
  }
}

void addSeeds(SegmentationProblem& problem, const WorldMarks& marks, StepScreen&& screen) {
  const GivenSeeds& seeds = marks.seeds;
  if (!seeds.placed.empty() && !marks.seedRadii.empty()) {
    throw Error("SeedRadii is for points, but the seeds come from SeedArray or from cells. ",
                "Empty SeedRadii.");
  }
  addPoints(seeds.points, radiiOf(marks.seedRadii, seeds.points.size(), "SeedRadii"), screen,
            problem.seeds, problem.seedRadii);
  std::copy_if(seeds.placed.begin(), seeds.placed.end(), std::back_inserter(problem.seeds),
               [&](const Seed& seed) { return screen.admit(seed); });
  problem.seedRadii.resize(problem.seeds.size());
  if (problem.boxes.empty()) {
    screen.finish();
  } else {
    screen.summarise();
  }
}

void addBackground(SegmentationProblem& problem, const WorldMarks& marks, const Geometry& geometry,
                   StepScreen&& screen) {
  const std::vector<WorldSeed> points =
      seedsAt(geometry.placesOf(marks.backgroundPoints, "BackgroundPoints"));
  std::vector<Seed> admitted;
  addPoints(
      placeInSteps(points, marks.backgroundSteps, problem.grid.size[stepAxis], "BackgroundSteps"),
      radiiOf(marks.backgroundRadii, points.size(), "BackgroundRadii"), screen, admitted,
      problem.backgroundRadii);
  screen.summarise();
  problem.background = positionsOf(admitted);
}

void warnOfClashes(const SegmentationProblem& problem, const Geometry& geometry,
                   const Messages& messages) {
  for (const Position& position : problem.background) {
    const Coordinates voxel = problem.grid.nearest(position);
    const auto isThere = [&](const Seed& seed) {
      return seed.label != 0 && problem.grid.nearest(seed.position) == voxel;
    };
    if (std::any_of(problem.seeds.begin(), problem.seeds.end(), isThere)) {
      messages.warn("The seed at ", geometry.describeAt(position),
                    " is skipped. A background point lies in its voxel: remove one of the two.");
      return;
    }
  }
}

/// A box holds in the step of its label's first seed.
void warnOfSeedsOutside(const BoundingBox& box, const SegmentationProblem& problem,
                        const Geometry& geometry, const Messages& messages) {
  const auto isOwn = [&](const Seed& seed) { return seed.label == box.label; };
  const auto first = std::find_if(problem.seeds.begin(), problem.seeds.end(), isOwn);
  const auto stray = std::find_if(first, problem.seeds.end(), [&](const Seed& seed) {
    return isOwn(seed) && seed.position[stepAxis] == first->position[stepAxis] &&
           !box.holds(problem.grid.nearest(seed.position), problem.grid);
  });
  if (stray != problem.seeds.end()) {
    messages.warn("The seed at ", geometry.describeAt(stray->position),
                  " lies outside the box of its label, ", box.label, ", so it keeps only its own ",
                  "voxels. Move or remove the seed, widen the box, or set BoxLabels.");
  }
}

} // namespace

void addMarks(SegmentationProblem& problem, const WorldMarks& marks, const Geometry& geometry,
              const IsOpen& hasValue, const Messages& messages) {
  problem.boxes = boxesOf(marks, geometry, messages);
  addSeeds(problem, marks, {geometry, hasValue, "seed", messages});
  addBackground(problem, marks, geometry,
                {geometry, [](Index) { return true; }, "background point", messages});
  warnOfClashes(problem, geometry, messages);
  for (const BoundingBox& box : problem.boxes) {
    warnOfSeedsOutside(box, problem, geometry, messages);
  }
}

} // namespace eikonal::filters
