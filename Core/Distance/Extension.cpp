#include "Core/Distance/Extension.h"

#include "Core/Grid/Neighbours.h"
#include "Core/Marching/Origins.h"
#include "Core/Runtime/Threads.h"

#include <cmath>

namespace eikonal {
namespace {

template <typename Real>
class Extension {
public:
  Extension(const TimeField<Real>& field, const std::vector<Start<Real>>& starts, Index components,
            Monitor& monitor)
      : field_(field), grid_(field.grid), starts_(starts), components_(components),
        monitor_(monitor), extended_(grid_.voxelCount() * components), isDone_(grid_.voxelCount()) {
    forVoxels({0, extended_.size()}, monitor,
              [&](Range part) { std::fill_n(&extended_[part.first], part.size(), Real{0}); });
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
      weights_[axis] = std::pow(grid_.smallestSpacing() / grid_.spacing[axis], 2);
    }
  }

  void start(Index voxel, const SurfaceValues<Real>& values) {
    values.fill(voxel, {&extended_[voxel * components_], components_});
    finish(voxel);
  }

  /// Fills in a voxel, after all those upwind of it. That needs no sort by time.
  void reach(Index goal) {
    if (isDone_[goal] != 0) {
      return;
    }
    for (pending_.push_back(goal); !pending_.empty();) {
      const Index voxel = pending_.back();
      const Donors donors = donorsOf(voxel);
      const auto* const missing = std::find_if(donors.begin(), donors.end(), [&](const Donor& one) {
        return one.weight > 0 && isDone_[one.voxel] == 0;
      });
      if (missing != donors.end()) {
        pending_.push_back(missing->voxel);
      } else {
        blend(voxel, donors);
        pending_.pop_back();
      }
    }
  }

  Buffer<Real> release() { return std::move(extended_); }

private:
  struct Donor {
    Index voxel = 0;
    double weight = 0;
  };
  using Donors = std::array<Donor, maxDimensions>;

  Donors donorsOf(Index voxel) {
    Donors donors;
    bool hasAny = false;
    forEachNeighbour(grid_, grid_.coordinates(voxel), [&](const Neighbour& next) {
      if (field_.written.contains(next.voxel)) {
        const double weight =
            (field_.times[voxel] - field_.times[next.voxel]) * weights_[next.axis];
        if (weight > donors[next.axis].weight) {
          donors[next.axis] = {next.voxel, weight};
          hasAny = true;
        }
      }
    });
    if (!hasAny) {
      donors[0] = {originOf(voxel), 1};
    }
    return donors;
  }

  /// Behind a very slow voxel a step can be too small to change a time, and leave no neighbour
  /// upwind. Such a voxel takes the value of the start that its front came from.
  Index originOf(Index voxel) {
    if (origins_.empty()) {
      std::vector<Start<Real>> numbered = starts_;
      for (std::size_t number = 0; number < numbered.size(); ++number) {
        numbered[number].label = static_cast<Label>(number);
      }
      origins_ = Buffer<Label>(grid_.voxelCount());
      traceOrigins(field_, numbered, {}, origins_, monitor_);
    }
    return starts_[origins_[voxel]].voxel;
  }

  void blend(Index voxel, const Donors& donors) {
    for (Index component = 0; component < components_; ++component) {
      double sum = 0;
      double total = 0;
      for (const Donor& donor : donors) {
        if (donor.weight > 0) {
          sum += donor.weight * extended_[donor.voxel * components_ + component];
          total += donor.weight;
        }
      }
      extended_[voxel * components_ + component] = static_cast<Real>(sum / total);
    }
    finish(voxel);
  }

  void finish(Index voxel) {
    isDone_[voxel] = 1;
    if (++finished_ % (1 << 14) == 0) {
      monitor_.poll();
    }
  }

  const TimeField<Real>& field_;
  const Grid& grid_;
  const std::vector<Start<Real>>& starts_;
  Index components_;
  Monitor& monitor_;
  std::array<double, maxDimensions> weights_{};
  Buffer<Real> extended_;
  std::vector<std::uint8_t> isDone_;
  std::vector<Index> pending_;
  Buffer<Label> origins_;
  Index finished_ = 0;
};

} // namespace

template <typename Real>
Buffer<Real> extendFrom(const SurfaceValues<Real>& values, const TimeField<Real>& field,
                        const std::vector<Start<Real>>& starts, Monitor& monitor) {
  Extension<Real> extension(field, starts, values.components, monitor);
  for (const Start<Real>& start : starts) {
    if (field.written.contains(start.voxel) && field.isReached(start.voxel)) {
      extension.start(start.voxel, values);
    }
  }
  for (Index voxel = field.written.first; voxel < field.written.last; ++voxel) {
    if (field.isReached(voxel)) {
      extension.reach(voxel);
    }
  }
  return extension.release();
}

template Buffer<float> extendFrom(const SurfaceValues<float>&, const TimeField<float>&,
                                  const std::vector<Start<float>>&, Monitor&);
template Buffer<double> extendFrom(const SurfaceValues<double>&, const TimeField<double>&,
                                   const std::vector<Start<double>>&, Monitor&);

} // namespace eikonal
