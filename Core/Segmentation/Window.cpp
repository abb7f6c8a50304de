#include "Core/Segmentation/Window.h"

#include "Core/Grid/Upwind.h"
#include "Core/Speed/Gaussian.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// Where a voxel lies between two cells' centres on one axis.
struct Between {
  Index lower = 0; ///< As offsets in a field.
  Index upper = 0;
  float weight = 0; ///< Of the upper one.

  template <typename ValueAt>
  float blend(ValueAt valueAt) const {
    return weight > 0 ? (1 - weight) * valueAt(lower) + weight * valueAt(upper) : valueAt(lower);
  }
};

} // namespace

Window::Window(const Scan& scan, const Box& box, double cellLength)
    : Window(scan, box, box.middle(), cellLength) {}

Window::Window(const Scan& scan, const Coordinates& centre, double reach, double cellLength)
    : Window(scan, Box::of(centre).widened(reach, scan.grid()), centre, cellLength) {}

Window::Window(const Scan& scan, const Box& box, const Coordinates& centre, double cellLength)
    : scan_(scan) {
  const Grid& whole = scan.grid();
  for (int axis = 0; axis < axes; ++axis) {
    const Index factor =
        std::clamp<Index>(std::llround(cellLength / whole.spacing[axis]), 1, whole.size[axis]);
    const Index anchor = centre[axis] - factor / 2;
    factor_[axis] = factor;
    origin_[axis] = anchor - (anchor - box.first[axis] + factor - 1) / factor * factor;
    grid_.size[axis] = (box.last[axis] - origin_[axis] + factor - 1) / factor;
    grid_.spacing[axis] = whole.spacing[axis] * static_cast<double>(factor);
    box_.first[axis] = std::max<Index>(origin_[axis], 0);
    box_.last[axis] = std::min(origin_[axis] + grid_.size[axis] * factor, whole.size[axis]);
  }
  strides_ = grid_.strides();
  values_.reserve(size());
  open_.reserve(size());
  forEach([&](Index, const Coordinates& at) {
    const float mean = scan.mean(voxelsOf(at));
    open_.push_back(std::isnan(mean) ? 0 : 1);
    values_.push_back(std::isnan(mean) ? 0 : mean);
  });
}

Box Window::voxelsOf(const Coordinates& cell) const {
  Box voxels;
  for (int axis = 0; axis < axes; ++axis) {
    const Index first = origin_[axis] + cell[axis] * factor_[axis];
    voxels.first[axis] = std::max(first, box_.first[axis]);
    voxels.last[axis] = std::min(first + factor_[axis], box_.last[axis]);
  }
  return voxels;
}

Coordinates Window::voxelOf(const Coordinates& cell) const {
  return voxelsOf(cell).middle();
}

Index Window::cellOf(const Coordinates& voxel) const {
  Index cell = 0;
  for (int axis = 0; axis < axes; ++axis) {
    cell += (voxel[axis] - origin_[axis]) / factor_[axis] * strides_[axis];
  }
  return cell;
}

double Window::areaAtBorder(const Coordinates& at) const {
  double area = 0;
  for (int axis = 0; axis < axes; ++axis) {
    if (grid_.size[axis] > 1 && (at[axis] == 0 || at[axis] + 1 == grid_.size[axis])) {
      area += 1 / grid_.spacing[axis];
    }
  }
  return area;
}

Field Window::distancesFrom(const Coordinates& voxel) const {
  Field distances(size());
  forEach([&](Index cell, const Coordinates& at) {
    distances[cell] = static_cast<float>(scan_.distance(voxel, voxelOf(at)));
  });
  return distances;
}

Field Window::smoothed(const Field& field, double sigma) const {
  Monitor monitor = scan_.monitor().stage(0, 0);
  const Buffer<float> smooth = gaussian(grid_, field, sigma, monitor);
  return {smooth.begin(), smooth.end()};
}

Vector Window::gradient(const Field& field, Index cell, const Coordinates& at) const {
  Vector slope{};
  for (int axis = 0; axis < axes; ++axis) {
    const Index below = at[axis] > 0 ? strides_[axis] : 0;
    const Index above = at[axis] + 1 < grid_.size[axis] ? strides_[axis] : 0;
    slope[axis] =
        (field[cell + above] - field[cell - below]) / static_cast<float>(2 * grid_.spacing[axis]);
  }
  return slope;
}

Field Window::shareOf(const Region& region) const {
  Field share(size());
  const auto isInside = [&](const Coordinates& voxel) { return region.contains(voxel) ? 1 : 0; };
  forEach([&](Index cell, const Coordinates& at) {
    share[cell] = static_cast<float>(sampledMean(voxelsOf(at), 1, isInside));
  });
  return share;
}

void Window::paint(const Field& level, Region& region, bool inside) const {
  Box painted;
  forEach([&](Index cell, const Coordinates& at) {
    if (level[cell] > 0) {
      painted = painted.joined(Box::of(at));
    }
  });
  if (painted.voxelCount() == 0) {
    return;
  }

  std::array<std::vector<Between>, axes> places;
  for (int axis = 0; axis < axes; ++axis) {
    const Index factor = factor_[axis];
    painted.first[axis] =
        std::max(origin_[axis] + painted.first[axis] * factor - factor / 2, box_.first[axis]);
    painted.last[axis] =
        std::min(origin_[axis] + painted.last[axis] * factor + factor / 2, box_.last[axis]);
    const Index lastCell = grid_.size[axis] - 1;
    for (Index voxel = painted.first[axis]; voxel < painted.last[axis]; ++voxel) {
      const double centred = (static_cast<double>(voxel - origin_[axis]) + 0.5) / factor - 0.5;
      const double place = std::clamp(centred, 0.0, static_cast<double>(lastCell));
      const auto lower = static_cast<Index>(place);
      places[axis].push_back({lower * strides_[axis], (lower + 1) * strides_[axis],
                              static_cast<float>(place - static_cast<double>(lower))});
    }
  }

  if (inside) {
    region.reserve(painted);
  }
  scan_.forEach(painted, [&](const Coordinates& at) {
    const auto along = [&](int axis) { return places[axis][at[axis] - painted.first[axis]]; };
    const float value = along(2).blend([&](Index k) {
      return along(1).blend(
          [&](Index j) { return along(0).blend([&](Index i) { return level[i + j + k]; }); });
    });
    if (value > 0) {
      region.set(at, inside);
    }
  });
}

Seed Window::seedAt(Index cell, double time, Label label) const {
  const Coordinates at = grid_.coordinates(cell);
  Seed seed{{}, time, label};
  std::copy(at.begin(), at.end(), seed.position.begin());
  return seed;
}

Field Window::march(Field speed, std::vector<Seed> seeds, const Stop& stop) const {
  Options options;
  options.stop = stop;
  return arrivalTimes(std::move(speed), std::move(seeds), options);
}

Field Window::compete(Field speed, std::vector<Seed> seeds) const {
  Options options;
  options.labels =
      std::any_of(seeds.begin(), seeds.end(), [](const Seed& seed) { return seed.label != 1; });
  return arrivalTimes(std::move(speed), std::move(seeds), options);
}

Field Window::arrivalTimes(Field speed, std::vector<Seed> seeds, Options options) const {
  forEach([&](Index cell, const Coordinates&) { speed[cell] = isOpen(cell) ? speed[cell] : 0; });
  const auto isWalled = [&](const Seed& seed) {
    return !eikonal::isOpen(speed[grid_.index(grid_.nearest(seed.position))]);
  };
  seeds.erase(std::remove_if(seeds.begin(), seeds.end(), isWalled), seeds.end());
  if (seeds.empty()) {
    return field([](Index) { return never<float>; });
  }

  options.unreached = Unreached::Infinity;
  options.progress = [&](double) {
    scan_.monitor().poll();
    return true;
  };
  const Solution<float> solution = solve(Problem<float>{grid_, speed, std::move(seeds)}, options);
  return field([&](Index cell) {
    return !options.labels || solution.labels[cell] == 1 ? solution.times[cell] : never<float>;
  });
}

float Window::timeOfEscape(const Field& times) const {
  float earliest = never<float>;
  const auto visitSide = [&](int axis, Index place) {
    Box side = Box::of(grid_);
    side.first[axis] = place;
    side.last[axis] = place + 1;
    side.forEach(
        [&](const Coordinates& at) { earliest = std::min(earliest, times[grid_.index(at)]); });
  };
  for (int axis = 0; axis < axes; ++axis) {
    if (box_.first[axis] > 0) {
      visitSide(axis, 0);
    }
    if (box_.last[axis] < scan_.grid().size[axis]) {
      visitSide(axis, grid_.size[axis] - 1);
    }
  }
  return earliest;
}

} // namespace eikonal::segmentation
