#pragma once

#include "Core/Filters/Data/Shear.h"
#include "Core/Filters/Data/Values.h"

#include <limits>

namespace eikonal::filters {

/// The most that a voxel's speeds may differ by direction. A stencil reaches about half as many
/// voxels, and sees nothing of the tensors between.
constexpr double mostSpeedRatio = 20;

/// Reads an array of tensors or of fibres as the tensors of a problem.
class Tensors {
public:
  /// Both throw Error for an array with the wrong number of components.
  static Tensors of(const Field& tensors);
  static Tensors ofFibres(const Field& fibres, double ratio, const Messages& messages);

  /// Looks at every voxel that is open. It warns of the tensors that it will clamp, and of those
  /// that cannot be used. If there are any of these, it returns speeds in which they are walls.
  template <typename Real>
  Buffer<Real> screen(View<const Real> speeds, Messages& messages);

  /// After that, a voxel's tensor along the grid's axes.
  Tensor operator()(Index voxel) const;

  /// And whether some are larger than others.
  bool varyInTrace() const { return varyInTrace_; }

private:
  struct Survey {
    Index unusable = 0;
    Index clamped = 0;
    Index extreme = 0;
    double leastTrace = std::numeric_limits<double>::infinity();
    double greatestTrace = 0;
  };

  Tensors(const Field& field, double fibreRatio);

  bool areFibres() const { return fibreRatio_ > 0; }
  bool canUse(const Tensor& tensor) const {
    return areFibres() ? std::isfinite(tensor.trace()) : tensor.isPositiveDefinite();
  }

  template <typename Real>
  Survey survey(View<const Real> speeds, Range voxels) const;

  /// Along the frame. It is NaN if a value is missing, or the matrix is not symmetric.
  Tensor given(Index voxel) const;
  template <typename Number>
  Tensor tensorOf(const Number* v) const;

  Field field_;
  Grid grid_;
  Shear shear_;
  bool isSheared_;
  bool isUpright_;    ///< The frame is x, y and z.
  double fibreRatio_; ///< 0 for tensors.
  bool clamps_ = false;
  bool varyInTrace_ = false;
};

} // namespace eikonal::filters
