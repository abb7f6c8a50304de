#include "Testing/Core/Checks.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace eikonal::testing {
namespace {

Grid drawGrid(Random& random, int size, int dimensions) {
  const int longest = static_cast<int>(std::pow(40.0 * size + 1, 1.0 / dimensions) * 1.4);
  const bool isCubic = drawInt(random, 0, 1) == 0;
  const double unit = std::pow(10.0, drawInt(random, -2, 1));
  Grid grid{dimensions};
  for (int axis = 0; axis < dimensions; ++axis) {
    grid.size[axis] = drawInt(random, 0, 9) == 0 ? 1 : drawInt(random, 1, longest);
    grid.spacing[axis] = isCubic ? unit : unit * drawReal(random, 0.3, 4);
  }
  return grid;
}

bool isNearSeed(const Coordinates& at, const std::vector<Seed>& seeds) {
  return std::any_of(seeds.begin(), seeds.end(), [&](const Seed& seed) {
    return std::equal(at.begin(), at.end(), seed.position.begin(),
                      [](Index a, double b) { return std::abs(static_cast<double>(a) - b) < 1; });
  });
}

/// Solves the upwind equation at a voxel by bisection.
double upwindTime(const Grid& grid, const std::array<double, maxDimensions>& earlier,
                  double speed) {
  double low = *std::min_element(earlier.begin(), earlier.end());
  double high = low + *std::max_element(grid.spacing.begin(), grid.spacing.end()) / speed;
  for (int step = 0; step < 60 && low < infinity; ++step) {
    const double middle = (low + high) / 2;
    double sum = 0;
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      const double slope = std::max(middle - earlier[axis], 0.0) * speed / grid.spacing[axis];
      sum += slope * slope;
    }
    (sum < 1 ? low : high) = middle;
  }
  return high;
}

double relativeError(double found, double expected) {
  if (found == expected) {
    return 0;
  }
  const double error = std::abs(found - expected) / std::abs(expected);
  return std::isnan(error) ? infinity : error;
}

template <typename Real>
double timeOrInfinity(const Solution<Real>& solution, Index voxel) {
  return solution.reached[voxel] != 0 ? solution.times[voxel] : infinity;
}

} // namespace

template <typename Real>
Case<Real> drawCase(Random& random, int size, int dimensions) {
  Case<Real> drawn{drawGrid(random, size, dimensions), {}, {}};
  const Grid& grid = drawn.grid;
  const double scale = std::pow(10.0, drawInt(random, -20, 20));
  const double decades = drawInt(random, 0, 3);
  const double wallShare = drawInt(random, 0, 2) * 0.15;
  const std::array walls{0.0, -1.0, infinity, std::nan("")};
  for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
    drawn.speed.push_back(static_cast<Real>(
        drawReal(random, 0, 1) < wallShare ? walls[drawInt(random, 0, 3)]
                                           : scale * std::pow(10, drawReal(random, -decades, 0))));
  }
  for (int count = drawInt(random, 1, 4); count > 0; --count) {
    Seed seed{{}, drawInt(random, 0, 1) * drawReal(random, 0, 5) * grid.spacing[0] / scale, count};
    const bool isOnGrid = drawInt(random, 0, 1) == 0;
    for (int axis = 0; axis < dimensions; ++axis) {
      const double place = drawReal(random, 0, static_cast<double>(grid.size[axis] - 1));
      seed.position[axis] = isOnGrid ? std::round(place) : place;
    }
    drawn.speed[grid.index(grid.nearest(seed.position))] = static_cast<Real>(scale);
    drawn.seeds.push_back(seed);
  }
  return drawn;
}

Tensor drawTensor(Random& random) {
  Tensor tensor;
  for (int fibre = 0; fibre < 2; ++fibre) {
    const double most = std::pow(10, drawReal(random, -1, 0.7));
    const Vertex v{drawReal(random, -most, most), drawReal(random, -most, most),
                   drawReal(random, -most, most)};
    tensor = tensor +
             Tensor{v[0] * v[0], v[1] * v[1], v[2] * v[2], v[0] * v[1], v[1] * v[2], v[0] * v[2]};
  }
  return tensor;
}

template <typename Real>
Case<Real> drawTensorCase(Random& random, int size) {
  Case<Real> drawn = drawCase<Real>(random, size, drawInt(random, 1, 3));
  std::vector<Tensor> tensors(drawn.speed.size());
  std::generate(tensors.begin(), tensors.end(), [&] { return drawTensor(random); });
  const Index stretch = std::array{1, 97, 1 << 20}[drawInt(random, 0, 2)];
  drawn.tensors = [tensors, stretch](Index voxel) { return tensors[voxel / stretch]; };
  for (int axis = 0; axis < drawn.grid.dimensions; ++axis) {
    drawn.grid.periodic[axis] = drawInt(random, 0, 3) == 0;
  }
  return drawn;
}

template <typename Real>
std::vector<double> oracle(const Case<Real>& given) {
  const std::vector<double> speed(given.speed.begin(), given.speed.end());
  Options options;
  options.solver = Solver::FMM;
  options.unreached = Unreached::Infinity;
  const Solution<double> solution =
      solve(Problem<double>{given.grid, speed, given.seeds, given.tensors}, options);
  return {solution.times.begin(), solution.times.end()};
}

template <typename Real>
double largestError(const Solution<Real>& solution, const std::vector<double>& expected) {
  double largest = 0;
  for (Index voxel = 0; voxel < solution.times.size(); ++voxel) {
    largest = std::max(largest, relativeError(timeOrInfinity(solution, voxel), expected[voxel]));
  }
  return largest;
}

template <typename Real>
double largestResidual(const Case<Real>& given, const Solution<Real>& solution) {
  const Grid& grid = given.grid;
  double largest = 0;
  for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
    const Coordinates at = grid.coordinates(voxel);
    std::array earlier{infinity, infinity, infinity, infinity};
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      for (const Index side : {-1, 1}) {
        const Index next = (at[axis] + side + grid.size[axis]) % grid.size[axis];
        if (next == at[axis] + side || (grid.periodic[axis] && next != at[axis])) {
          const Index neighbour = voxel + (next - at[axis]) * grid.strides()[axis];
          earlier[axis] = std::min(earlier[axis], timeOrInfinity(solution, neighbour));
        }
      }
    }
    const double speed = given.speed[voxel];
    const double time = timeOrInfinity(solution, voxel);
    const double due = speed > 0 && speed < infinity ? upwindTime(grid, earlier, speed) : infinity;
    if (time > due || !isNearSeed(at, given.seeds)) {
      largest = std::max(largest, relativeError(time, due));
    }
  }
  return largest;
}

template Case<float> drawCase(Random&, int, int);
template Case<double> drawCase(Random&, int, int);
template Case<float> drawTensorCase(Random&, int);
template Case<double> drawTensorCase(Random&, int);
template std::vector<double> oracle(const Case<float>&);
template std::vector<double> oracle(const Case<double>&);
template double largestError(const Solution<float>&, const std::vector<double>&);
template double largestError(const Solution<double>&, const std::vector<double>&);
template double largestResidual(const Case<float>&, const Solution<float>&);
template double largestResidual(const Case<double>&, const Solution<double>&);

} // namespace eikonal::testing
