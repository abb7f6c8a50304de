#include "Core/Segmentation/Scan.h"

#include "Core/Runtime/Vectorised.h"
#include "Core/Segmentation/Resample.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

EIKONAL_VECTORISED void normalise(float* values, Index count, float zero, float unit) {
  // Fill values such as -3e38 must not overflow the squares that are taken later.
  constexpr float limit = 1e9F;
#pragma omp simd
  for (Index n = 0; n < count; ++n) {
    const float value = (values[n] - zero) / unit;
    const float above = value < -limit ? -limit : value;
    values[n] = std::abs(values[n]) < HUGE_VALF ? (above > limit ? limit : above) : NAN;
  }
}

} // namespace

Scan::Scan(const Grid& grid, VoxelReader read, const Position& point, const Constants& constants,
           Monitor& monitor)
    : grid_{axes, {grid.size[0], grid.size[1], grid.size[2], 1}, grid.spacing},
      read_(std::move(read)), constants_(&constants), monitor_(&monitor),
      rank_(grid_.squeezed().dimensions), lengthUnit_(grid_.squeezed().smallestSpacing()) {
  for (int axis = 0; axis < axes; ++axis) {
    // In float, the ratio is the same for spacings in any unit.
    grid_.spacing[axis] =
        grid.size[axis] > 1 ? static_cast<float>(grid.spacing[axis] / lengthUnit_) : 1;
    voxelLength_ *= std::pow(grid_.spacing[axis], 1.0 / rank_);
  }
  findUnitsNear(point);
}

void Scan::findUnitsNear(const Position& point) {
  Box box;
  for (double margin = 1; isEven_ && box.voxelCount() < grid_.voxelCount(); margin *= 2) {
    box = Bounds::at(point).widened(margin, grid_).voxels(grid_);
    float least = HUGE_VALF;
    float most = -HUGE_VALF;
    Field row(box.size(0));
    box.forEachRow([&](const Coordinates& at) {
      monitor_->poll();
      read_({grid_.index(at), grid_.index(at) + box.size(0)}, row.data());
      for (const float value : row) {
        least = std::isfinite(value) ? std::min(least, value) : least;
        most = std::isfinite(value) ? std::max(most, value) : most;
      }
    });
    isEven_ = !(least < most);
    zero_ = std::isfinite(least) ? least : 0;
    valueUnit_ = isEven_ ? 1 : std::min(most - least, std::numeric_limits<float>::max());
  }
}

Scan Scan::watchedBy(Monitor& monitor) const {
  Scan scan = *this;
  scan.monitor_ = &monitor;
  return scan;
}

Scan Scan::withValues(VoxelReader read) const {
  Scan scan = *this;
  scan.read_ = std::move(read);
  return scan;
}

double Scan::radiusOf(double voxels) const {
  constexpr std::array<double, axes> unitBall{2, M_PI, 4 * M_PI / 3};
  return voxelLength_ * std::pow(voxels / unitBall[rank_ - 1], 1.0 / rank_);
}

double Scan::voxelsPerCell(const Lattice& lattice) const {
  double voxels = 1;
  for (int axis = 0; axis < axes; ++axis) {
    voxels *= std::min(lattice.step[axis], static_cast<double>(grid_.size[axis]));
  }
  return voxels;
}

double Scan::distance(const Position& a, const Position& b) const {
  return std::hypot((a[0] - b[0]) * grid_.spacing[0], (a[1] - b[1]) * grid_.spacing[1],
                    (a[2] - b[2]) * grid_.spacing[2]);
}

Field Scan::valuesOn(const Lattice& lattice) const {
  monitor_->poll();
  const auto readNormalised = [&](Range voxels, float* values) {
    read_(voxels, values);
    normalise(values, voxels.size(), zero_, valueUnit_);
  };
  return resample(Lattice{grid_}, readNormalised, lattice, 0.5);
}

} // namespace eikonal::segmentation
