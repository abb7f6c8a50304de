#include "Core/Segmentation/Window.h"

#include "Core/Grid/Corners.h"
#include "Core/Grid/Upwind.h"
#include "Core/Solve.h"
#include "Core/Speed/Gaussian.h"

#include <algorithm>

namespace eikonal::segmentation {

Window::Window(const Scan& scan, const Lattice& lattice, double cellLength)
    : scan_(scan), lattice_(lattice),
      cellLength_(
          static_cast<float>(std::max(cellLength, lattice.grid.squeezed().smallestSpacing()))),
      values_(scan.valuesOn(lattice)), open_(values_.size()) {
  std::transform(values_.begin(), values_.end(), open_.begin(),
                 [](float value) { return std::isnan(value) ? 0 : 1; });
  std::transform(values_.begin(), values_.end(), values_.begin(),
                 [](float value) { return std::isnan(value) ? 0 : value; });
}

void Window::confineTo(const Bounds& bounds) {
  lattice_.forEach([&](Index cell, const Coordinates& at) {
    open_[cell] = bounds.contains(lattice_.positionOf(at)) ? open_[cell] : 0;
  });
}

Seed Window::seedIn(Index cell, double time) const {
  return {centreOf(lattice_.grid.coordinates(cell)), time};
}

Seed Window::seedAt(const Position& position) const {
  Seed seed;
  for (int axis = 0; axis < axes; ++axis) {
    seed.position[axis] = std::clamp((position[axis] - lattice_.origin[axis]) / lattice_.step[axis],
                                     0.0, static_cast<double>(lattice_.grid.size[axis] - 1));
  }
  return seed;
}

Field Window::smoothed(const Field& field, double sigma) const {
  return segmentation::smoothed(lattice_, field, sigma * cellLength_, scan_.monitor().stage(0, 0));
}

Field Window::march(Field speed, std::vector<Seed> seeds, const Stop& stop) const {
  std::transform(speed.begin(), speed.end(), open_.begin(), speed.begin(),
                 [](float own, std::uint8_t isOpen) { return isOpen != 0 ? own : 0; });
  const auto isWalled = [&](const Seed& seed) {
    return !eikonal::isOpen(speed[lattice_.grid.index(lattice_.grid.nearest(seed.position))]);
  };
  seeds.erase(std::remove_if(seeds.begin(), seeds.end(), isWalled), seeds.end());
  return solved(speed, std::move(seeds), stop);
}

Field Window::solved(const Field& speed, std::vector<Seed> seeds, const Stop& stop) const {
  if (seeds.empty()) {
    return field([](Index) { return never<float>; });
  }
  Options options;
  options.stop = stop;
  options.unreached = Unreached::Infinity;
  options.progress = [&](double) {
    scan_.monitor().poll();
    return true;
  };
  const Solution<float> solution =
      solve(Problem<float>{lattice_.grid, speed, std::move(seeds)}, options);
  return {solution.times.begin(), solution.times.end()};
}

Field Window::signedDistances(const Field& share, double limit) const {
  std::vector<Seed> boundary;
  const Lattice::Crossing add = [&](Index in, Index out, int axis) {
    const double spacing = lattice_.grid.spacing[axis];
    const double depth = (share[in] - 0.5) / (share[in] - share[out]) * spacing;
    boundary.push_back(seedIn(in, depth));
    boundary.push_back(seedIn(out, spacing - depth));
  };
  lattice_.forCrossings(share, add);
  const Field distances =
      solved(Field(size(), 1), std::move(boundary), {StopAt::Time, limit, 0, {}});
  return field([&, most = static_cast<float>(limit)](Index cell) {
    return std::min(distances[cell], most) * (share[cell] > 0.5F ? -1.0F : 1.0F);
  });
}

float Window::timeOfEscape(const Field& times) const {
  float earliest = never<float>;
  for (int axis = 0; axis < axes; ++axis) {
    const std::array<bool, 2> ends = endsOfScan(scan_.grid(), lattice_, axis);
    for (const int end : {0, 1}) {
      Box side = lattice_.cells();
      side.first[axis] = end * (side.last[axis] - 1);
      side.last[axis] = side.first[axis] + (ends[end] ? 0 : 1);
      side.forEachVoxel([&](const Coordinates& at) {
        earliest = std::min(earliest, times[lattice_.grid.index(at)]);
      });
    }
  }
  return earliest;
}

std::array<bool, 2> endsOfScan(const Grid& scan, const Lattice& lattice, int axis) {
  const Bounds bounds = lattice.bounds();
  const double slack = std::min(lattice.step[axis], 1.0) / 2;
  return {bounds.low[axis]<slack - 0.5, bounds.high[axis]> static_cast<double>(scan.size[axis]) -
          0.5 - slack};
}

Field smoothed(const Lattice& lattice, const Field& field, double sigma, Monitor monitor) {
  const Buffer<float> smooth = gaussian(lattice.grid, field, sigma, monitor);
  return {smooth.begin(), smooth.end()};
}

std::array<Field, axes> gradientOf(const Lattice& lattice, const Field& field) {
  std::array<Field, axes> gradient;
  for (int axis = 0; axis < axes; ++axis) {
    Orders orders{};
    orders[axis] = 1;
    Monitor monitor;
    const Buffer<float> slopes = gaussian(lattice.grid, field, 0, monitor, orders);
    gradient[axis].assign(slopes.begin(), slopes.end());
  }
  return gradient;
}

} // namespace eikonal::segmentation
