// Calls each entry point of Core 1.0, with its structs filled in by position and by name. Prints a
// line of results for each, all on grids whose answers can be worked out by hand.

#include "Core/Distance/Distance.h"
#include "Core/Maps/TestMaps.h"
#include "Core/Paths/MinimalPaths.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Memory.h"
#include "Core/Segmentation/Segmentation.h"
#include "Core/Solve.h"
#include "Core/Speed/Speed.h"

#include <cmath>
#include <iostream>
#include <numeric>

using namespace eikonal;

namespace {

const Grid line{1, {11, 1, 1, 1}, {2, 1, 1, 1}};
const Progress goOn = [](double /*fraction*/) { return true; };

template <typename... Values>
void print(const char* name, const Values&... values) {
  std::cout << name;
  ((std::cout << " " << values), ...) << "\n";
}

void useSolve() {
  const std::vector<double> speed(11, 4.0);
  const Problem<double> problem{line, speed, {Seed{{0}, 1, 7}, Seed{{10}, 0, 8}}};
  Options options{Solver::SFMM,
                  Accuracy::FirstOrder,
                  MethodParameters{0, 0, 0, 0, 0},
                  1,
                  Stop{StopAt::Time, 2, 0, {}},
                  Unreached::Value,
                  -3,
                  true,
                  true,
                  goOn};
  checkProblem(problem);
  checkInput(problem, options);
  const Solution<double> found = solve(problem, options);
  print("solve", found.times[1], found.times[3], +found.reached[3], found.labels[1],
        found.labels[9], found.gradient[9], found.reachedCount, found.work.updates > 0);
  print("solvers", nameOf(allSolvers().at(0)), nameOf(Solver::DDQM));

  options.progress = [](double /*fraction*/) { return false; };
  try {
    solve(problem, options);
  } catch (const Aborted&) {
    print("abort", 1);
  }
  try {
    solve(Problem<double>{line, speed, {}});
  } catch (const Error&) {
    print("error", 1);
  }
}

void useDistance() {
  std::vector<float> level(11);
  std::iota(level.begin(), level.end(), 0.0F);
  const DistanceProblem<float> problem{line, level, 4.5, {}, level, 0};
  const Distances<float> found =
      distanceFrom(problem, DistanceOptions{Accuracy::High, true, 6, 1, goOn});
  print("distance", found.distance[2], +found.reached[0], found.extended[7], found.reachedCount);
}

void usePaths() {
  const Grid grid{2, {11, 3, 1, 1}, {2, 2, 1, 1}};
  const std::vector<double> speed(33, 4.0);
  const std::vector<Path> paths =
      minimalPaths(Problem<double>{grid, speed, {Seed{{2, 1}, 0, 5}}},
                   Route{{{9, 1}, {40, 1}}, {{0, 1}}}, PathOptions{Accuracy::FirstOrder, 1, goOn});
  print("paths", paths[0].status == TargetStatus::Reached, paths[1].status == TargetStatus::Outside,
        paths[0].label, paths[0].points.back()[0], paths[0].length(grid), paths[0].travelTime());
}

void useSpeed() {
  std::vector<float> image(11, 1.0F);
  image[0] = 0;
  SpeedOptions options;
  options.model = SpeedModel::Clearance;
  options.walls = Polarity::Dark;
  options.wallThreshold = 0.5;
  const Speed speed = speedOf(line, image, options);
  print("speed", speed.values[5], speed.used.clearanceDistance, speed.gaps, speed.warning.size());
}

void useSegmentation() {
  const Grid grid{2, {41, 41, 1, 1}};
  std::vector<float> image(grid.voxelCount());
  for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
    const Coordinates at = grid.coordinates(voxel);
    image[voxel] = std::hypot(at[0] - 20, at[1] - 20) < 10 ? 100 : 0;
  }
  const Segmentation found =
      segment(SegmentationProblem{grid, image, {Seed{{20, 20}, 0, 3}}, {{2, 2}}},
              SegmentationOptions{SegmentationOptions::Mode::Grow,
                                  SegmentationOptions::Stop::Volume, 200, 0, goOn});
  const Front& front = found.fronts.at(0);
  print("segment", front.label, front.stop, front.object().size(), image[front.voxels.at(199)],
        found.times.size());
}

void useTestMap() {
  const TestMap map{TestMap::Kind::Checkerboard, {10, 10, 1, 1}, 6, 5, 0};
  Buffer<float> speed(map.grid().voxelCount());
  map.fill({}, map.size, View<float>(speed.data(), speed.size()));
  print("map", map.grid().smallestSpacing(), speed[0] + speed[1], spareMemory() > 0);
}

} // namespace

int main() try {
  useSolve();
  useDistance();
  usePaths();
  useSpeed();
  useSegmentation();
  useTestMap();
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
