#include "Core/Maps/TestMaps.h"

#include "Core/Grid/Runs.h"
#include "Core/Runtime/Threads.h"

#include <limits>

namespace eikonal {
namespace {

int lastAxis(const Coordinates& size) {
  int axis = maxDimensions - 1;
  while (axis > 0 && size[axis] == 1) {
    --axis;
  }
  return axis;
}

int firstAxis(const Coordinates& size) {
  int axis = 0;
  while (axis + 1 < maxDimensions && size[axis] == 1) {
    ++axis;
  }
  return axis;
}

/// A number in [0, 1) that depends on the seed and the voxel alone, so that any piece of a map can
/// be made by itself. The mixing is SplitMix64's; the standard's distributions differ by platform.
double uniform(std::int64_t seed, Index voxel) {
  const auto mix = [](std::uint64_t bits) {
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31U;
  };
  const std::uint64_t state = mix(static_cast<std::uint64_t>(seed)) +
                              static_cast<std::uint64_t>(voxel + 1) * 0x9E3779B97F4A7C15U;
  return static_cast<double>(mix(state) >> 40U) * 0x1p-24;
}

/// A barrier is one voxel thick, and its gap is a tenth of the first axis.
bool isBarrier(const TestMap& map, const Coordinates& at) {
  const int along = lastAxis(map.size);
  const int across = firstAxis(map.size);
  const Index rooms = map.barriers + 1;
  const Index number = (at[along] * rooms + map.size[along] - 1) / map.size[along];
  if (number < 1 || number >= rooms || number * map.size[along] / rooms != at[along]) {
    return false;
  }
  const Index gap = std::max<Index>(map.size[across] / 10, 1);
  return number % 2 == 1 ? at[across] < map.size[across] - gap : at[across] >= gap;
}

double speedAt(const TestMap& map, const Grid& grid, const Coordinates& at) {
  switch (map.kind) {
  case TestMap::Kind::Barriers:
    return isBarrier(map, at) ? 0 : 1;
  case TestMap::Kind::Random: {
    // With a float's 24 bits in both factors the product is exact, fused with the sum or not.
    const double range = static_cast<float>(map.maximumSpeed - 1);
    return 1 + range * uniform(map.randomSeed, grid.index(at));
  }
  case TestMap::Kind::Checkerboard: {
    Index squares = 0;
    for (int axis = 0; axis < maxDimensions; ++axis) {
      squares += at[axis] * std::min<Index>(map.size[axis], 10) / map.size[axis];
    }
    return squares % 2 == 0 ? 1 : map.maximumSpeed;
  }
  default:
    return 1;
  }
}

void checkSettings(const TestMap& map) {
  if (map.kind < TestMap::Kind::Empty || map.kind > TestMap::Kind::Checkerboard) {
    throw Error("There is no map number ", static_cast<int>(map.kind), ". Pick one from 0 to 3.");
  }
  if (*std::min_element(map.size.begin(), map.size.end()) < 1) {
    throw Error("Every dimension needs at least one voxel. Use 1 for an axis that is not wanted.");
  }
  const bool varies = map.kind == TestMap::Kind::Random || map.kind == TestMap::Kind::Checkerboard;
  if (varies && !(map.maximumSpeed >= 1 && map.maximumSpeed <= std::numeric_limits<float>::max())) {
    throw Error("The maximum speed is ", map.maximumSpeed, ". Make it finite and at least 1.");
  }
  const Index length = map.size[lastAxis(map.size)];
  if (map.kind == TestMap::Kind::Barriers && map.barriers != 0 &&
      (map.barriers < 0 || 2 * (Index{map.barriers} + 1) > length)) {
    throw Error(map.barriers, " barriers do not fit into ", length, " voxels. Use from 0 to ",
                std::max<Index>(length / 2 - 1, 0), ", or a longer last axis.");
  }
}

} // namespace

Grid TestMap::grid() const {
  checkSettings(*this);
  const int last = lastAxis(size);
  Grid grid{last + 1, size};
  for (int axis = 0; axis < maxDimensions; ++axis) {
    const int measured = size[axis] > 1 ? axis : firstAxis(size);
    const double length = kind == Kind::Barriers && measured == last ? 2 : 1;
    grid.spacing[axis] = length / static_cast<double>(size[measured]);
  }
  grid.check();
  return grid;
}

void TestMap::fill(const Coordinates& corner, const Coordinates& extent, View<float> speed,
                   const Progress& progress) const {
  const Grid whole = grid();
  const Grid box{maxDimensions, extent};
  const Range all{0, box.voxelCount()};
  const auto fillRun = [&](const Run& run) {
    Coordinates at{};
    std::transform(run.at.begin(), run.at.end(), corner.begin(), at.begin(), std::plus());
    for (Index voxel = run.voxels.first; voxel < run.voxels.last; ++voxel, ++at[0]) {
      speed[voxel] = static_cast<float>(speedAt(*this, whole, at));
    }
  };
  constexpr Index betweenReports = 1 << 20;
  Monitor monitor(progress);
  for (Index first = 0; first < all.last; first += betweenReports) {
    monitor.report(static_cast<double>(first) / static_cast<double>(all.last));
    forVoxels({first, std::min(first + betweenReports, all.last)}, monitor,
              [&](Range part) { forEachRun(box, all, part, fillRun); });
  }
}

} // namespace eikonal
