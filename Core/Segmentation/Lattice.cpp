#include "Core/Segmentation/Lattice.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

/// Cells of at least `leastStep` voxels, centred on the bounds, so that a flip changes nothing.
Lattice latticeOver(const Grid& scan, const Bounds& bounds, double side, double leastStep) {
  Lattice lattice;
  for (int axis = 0; axis < axes; ++axis) {
    const auto last = static_cast<double>(scan.size[axis] - 1);
    double low = std::clamp(bounds.low[axis], -0.5, last);
    double high = std::clamp(bounds.high[axis], 0.0, last + 0.5);
    const double step = std::max(side / scan.spacing[axis], leastStep);
    if (step == 1) {
      low = std::floor(low + 0.5) - 0.5;
      high = std::ceil(high - 0.5) + 0.5;
    }
    const double count = last > 0 ? std::max(std::ceil((high - low) / step - 1e-6), 1.0) : 1;
    lattice.grid.size[axis] = static_cast<Index>(count);
    lattice.grid.spacing[axis] = step * scan.spacing[axis];
    lattice.origin[axis] = last > 0 ? (low + high - (count - 1) * step) / 2 : 0;
    lattice.step[axis] = last > 0 ? step : 1;
  }
  return lattice;
}

} // namespace

Bounds Bounds::of(const Box& voxels) {
  return Lattice{}.boundsOf(voxels);
}

bool Bounds::contains(const Position& position) const {
  for (int axis = 0; axis < axes; ++axis) {
    if (position[axis] < low[axis] || position[axis] > high[axis]) {
      return false;
    }
  }
  return true;
}

Position Bounds::centre() const {
  return {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2};
}

Bounds Bounds::joined(const Bounds& other) const {
  if (empty() || other.empty()) {
    return empty() ? other : *this;
  }
  Bounds both;
  for (int axis = 0; axis < axes; ++axis) {
    both.low[axis] = std::min(low[axis], other.low[axis]);
    both.high[axis] = std::max(high[axis], other.high[axis]);
  }
  return both;
}

Bounds Bounds::widened(double margin, const Grid& scan) const {
  Bounds wide = *this;
  for (int axis = 0; axis < axes; ++axis) {
    wide.low[axis] -= margin / scan.spacing[axis];
    wide.high[axis] += margin / scan.spacing[axis];
  }
  return wide;
}

Bounds Bounds::tripled() const {
  Bounds wide;
  for (int axis = 0; axis < axes; ++axis) {
    wide.low[axis] = 2 * low[axis] - high[axis];
    wide.high[axis] = 2 * high[axis] - low[axis];
  }
  return wide;
}

Box Bounds::voxels(const Grid& scan) const {
  Box box = Box::of(scan);
  for (int axis = 0; axis < axes; ++axis) {
    const auto size = static_cast<double>(scan.size[axis]);
    box.first[axis] = static_cast<Index>(std::clamp(std::ceil(low[axis]), 0.0, size));
    box.last[axis] = static_cast<Index>(std::clamp(std::floor(high[axis]) + 1, 0.0, size));
  }
  return box;
}

Lattice Lattice::of(const Grid& scan, const Box& voxels) {
  return Lattice{scan}.part(voxels);
}

Lattice Lattice::cubic(const Grid& scan, const Bounds& bounds, double side) {
  return latticeOver(scan, bounds, side, 0);
}

Lattice Lattice::finest(const Grid& scan, const Bounds& bounds, double cells) {
  Lattice lattice = latticeOver(scan, bounds, 1, 1);
  for (double side = 1; static_cast<double>(lattice.size()) > cells;) {
    side *= std::cbrt((static_cast<double>(lattice.size()) + cells / 64) / cells);
    lattice = latticeOver(scan, bounds, side, 1);
  }
  return lattice;
}

Lattice Lattice::part(const Box& cells) const {
  Lattice part{grid, positionOf(cells.first), step};
  for (int axis = 0; axis < axes; ++axis) {
    part.grid.size[axis] = cells.size(axis);
  }
  return part;
}

Box Lattice::side(int axis, int end) const {
  Box side = cells();
  side.first[axis] = end * (side.last[axis] - 1);
  side.last[axis] = side.first[axis] + 1;
  return side;
}

Position Lattice::positionOf(const Coordinates& cell) const {
  Position position{};
  for (int axis = 0; axis < axes; ++axis) {
    position[axis] = origin[axis] + static_cast<double>(cell[axis]) * step[axis];
  }
  return position;
}

Bounds Lattice::boundsOf(const Box& cells) const {
  if (cells.empty()) {
    return {};
  }
  Bounds bounds{positionOf(cells.first), positionOf(cells.last)};
  for (int axis = 0; axis < axes; ++axis) {
    bounds.low[axis] -= step[axis] / 2;
    bounds.high[axis] -= step[axis] / 2;
  }
  return bounds;
}

Coordinates Lattice::nearest(const Position& position) const {
  Coordinates cell{};
  for (int axis = 0; axis < axes; ++axis) {
    const double place = (position[axis] - origin[axis]) / step[axis];
    cell[axis] =
        static_cast<Index>(std::clamp(place + 0.5, 0.0, static_cast<double>(grid.size[axis] - 1)));
  }
  return cell;
}

Field Lattice::distancesFrom(const Position& position) const {
  std::array<Field, axes> squares;
  for (int axis = 0; axis < axes; ++axis) {
    const double centre = (position[axis] - origin[axis]) / step[axis];
    squares[axis] = fieldOf(grid.size[axis], [&](Index place) {
      return std::pow((static_cast<double>(place) - centre) * grid.spacing[axis], 2);
    });
  }
  Field distances(size());
  cells().forEachRow([&](const Coordinates& at) {
    const float toRow = squares[1][at[1]] + squares[2][at[2]];
    std::transform(squares[0].begin(), squares[0].end(), &distances[grid.index(at)],
                   [=](float square) { return std::sqrt(square + toRow); });
  });
  return distances;
}

void Lattice::forCrossings(const Field& share, const Crossing& visit) const {
  const Coordinates strides = grid.strides();
  cells().forEachRow([&](const Coordinates& at) {
    const Index row = grid.index(at);
    for (int axis = 0; axis < axes; ++axis) {
      const Index pairs = at[axis] + 1 < grid.size[axis] ? grid.size[0] - (axis == 0 ? 1 : 0) : 0;
      const Index stride = strides[axis];
      forWhere(
          {row, row + pairs},
          [&](Index cell) { return (share[cell] > 0.5F) != (share[cell + stride] > 0.5F); },
          [&](Index cell) {
            const bool isInside = share[cell] > 0.5F;
            visit(isInside ? cell : cell + stride, isInside ? cell + stride : cell, axis);
          });
    }
  });
}

Field Lattice::cropped(const Field& field, const Box& cells) const {
  Field part(cells.voxelCount());
  copyPart(cells, field.data(), this->cells(), part.data(), cells, sizeof(float));
  return part;
}

} // namespace eikonal::segmentation
