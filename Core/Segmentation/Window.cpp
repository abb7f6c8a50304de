#include "Core/Segmentation/Window.h"

#include "Core/Grid/Upwind.h"
#include "Core/Marching/Task.h"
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

Field Window::smoothed(const Field& field, double sigma) const {
  return segmentation::smoothed(lattice_, field, sigma * cellLength_, scan_.monitor().stage(0, 0));
}

Field Window::walled(Field speed) const {
  std::transform(speed.begin(), speed.end(), open_.begin(), speed.begin(),
                 [](float own, std::uint8_t isOpen) { return isOpen != 0 ? own : 0; });
  return speed;
}

Field Window::march(Field speed, Starts starts, const Goal& goal) const {
  speed = walled(std::move(speed));
  const auto isWalled = [&](const auto& start) { return !eikonal::isOpen(speed[start.voxel]); };
  starts.erase(std::remove_if(starts.begin(), starts.end(), isWalled), starts.end());
  return solved(speed, std::move(starts), goal);
}

Field Window::marchFrom(const Position& position, Field speed, const Goal& goal) const {
  speed = walled(std::move(speed));
  Seed seed;
  for (int axis = 0; axis < axes; ++axis) {
    seed.position[axis] = std::clamp((position[axis] - lattice_.origin[axis]) / lattice_.step[axis],
                                     0.0, static_cast<double>(lattice_.grid.size[axis] - 1));
  }
  const Grid& grid = lattice_.grid;
  const bool canStart = eikonal::isOpen(speed[grid.index(grid.nearest(seed.position))]);
  return solved(speed, canStart ? startsOf<float>({grid, speed, {seed}}) : Starts(), goal);
}

Field Window::solved(const Field& speed, Starts starts, const Goal& goal) const {
  // `solve` would check, sort and copy, which takes as long as so small a front does.
  Field times(size(), never<float>);
  Monitor monitor = scan_.monitor().stage(0, 0);
  const Task<float> task{
      lattice_.grid.squeezed(), speed, std::move(starts), goal, {}, monitor, times};
  methodOf(Solver::Auto)(task);
  if (goal.at == StopAt::Time) {
    std::replace_if(
        times.begin(), times.end(),
        [&, last = static_cast<float>(goal.time)](float time) { return time > last; },
        never<float>);
  }
  return times;
}

Field Window::signedDistances(const Field& share, double limit) const {
  Starts boundary;
  lattice_.forCrossings(share, [&](Index in, Index out, int axis) {
    const auto spacing = static_cast<float>(lattice_.grid.spacing[axis]);
    const float depth = (share[in] - 0.5F) / (share[in] - share[out]) * spacing;
    boundary.push_back({in, depth});
    boundary.push_back({out, spacing - depth});
  });
  const Field distances =
      solved(Field(size(), 1), std::move(boundary), {StopAt::Time, limit, 0, {}});
  return field([&, most = static_cast<float>(limit)](Index cell) {
    return std::min(distances[cell], most) * (share[cell] > 0.5F ? -1.0F : 1.0F);
  });
}

float Window::timeOfEscape(const Field& times) const {
  float earliest = never<float>;
  for (int axis = 0; axis < axes; ++axis) {
    for (const int end : {0, 1}) {
      if (!endsScan(scan_.grid(), lattice_, axis, end)) {
        lattice_.side(axis, end).forEachVoxel([&](const Coordinates& at) {
          earliest = std::min(earliest, times[lattice_.grid.index(at)]);
        });
      }
    }
  }
  return earliest;
}

bool endsScan(const Grid& scan, const Lattice& lattice, int axis, int end) {
  const Bounds covered = lattice.bounds();
  const Bounds whole = Bounds::of(Box::of(scan));
  const double gap =
      end == 0 ? covered.low[axis] - whole.low[axis] : whole.high[axis] - covered.high[axis];
  return gap < std::min(lattice.step[axis], 1.0) / 2;
}

Field smoothed(const Lattice& lattice, const Field& field, double sigma, Monitor monitor) {
  Field smooth(field.size());
  visitDerivatives(lattice.grid, field, sigma, {Orders{}}, monitor,
                   [&](Range cells, const std::vector<const float*>& values) {
                     std::copy_n(values[0], cells.size(), &smooth[cells.first]);
                   });
  return smooth;
}

std::array<Field, axes> gradientOf(const Lattice& lattice, const Field& field) {
  std::array<Field, axes> gradient{Field(field.size()), Field(field.size()), Field(field.size())};
  Monitor monitor;
  visitDerivatives(lattice.grid, field, 0, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, monitor,
                   [&](Range cells, const std::vector<const float*>& slopes) {
                     for (int axis = 0; axis < axes; ++axis) {
                       std::copy_n(slopes[axis], cells.size(), &gradient[axis][cells.first]);
                     }
                   });
  return gradient;
}

} // namespace eikonal::segmentation
