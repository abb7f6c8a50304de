#include "Core/Segmentation/Scan.h"

#include "Core/Runtime/Vectorised.h"
#include "Core/Segmentation/Resample.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

/// False for walls, and for fill values near the end of a float's range.
bool isMeasured(float value) {
  return std::abs(value) < std::numeric_limits<float>::max() / 1000;
}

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
  findUnitsAt(point);
}

void Scan::findUnitsAt(const Position& point) {
  const Index own = grid_.index(grid_.nearest(point));
  read_({own, own + 1}, &zero_);
  // First a few rows, and all of them only if those are even.
  Field row(grid_.size[0]);
  Field differences;
  const Index rows = grid_.voxelCount() / grid_.size[0];
  for (const Index stride : {std::llround(std::sqrt(static_cast<double>(rows))) | 1, 1LL}) {
    for (Index first = 0; first < rows && (stride > 1 || differences.empty()); first += stride) {
      monitor_->poll();
      read_({first * grid_.size[0], (first + 1) * grid_.size[0]}, row.data());
      for (const float value : row) {
        zero_ = isMeasured(zero_) ? zero_ : value;
        if (isMeasured(value) && value != zero_) {
          differences.push_back(std::abs(value - zero_));
        }
      }
    }
  }
  isEven_ = differences.empty();
  zero_ = isMeasured(zero_) ? zero_ : 0;
  valueUnit_ = isEven_ ? 1 : quantile(std::move(differences), 0.5);
}

Monitor& Scan::monitor() const {
  thread_local Monitor unheard;
  return std::this_thread::get_id() == owner_ ? *monitor_ : unheard;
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
  monitor().poll();
  const auto readNormalised = [&](Range voxels, float* values) {
    read_(voxels, values);
    normalise(values, voxels.size(), zero_, valueUnit_);
  };
  return resample(Lattice{grid_}, readNormalised, lattice, 0.5);
}

} // namespace eikonal::segmentation
