#pragma once

#include "Core/Grid/Grid.h"
#include "Core/Grid/Vectors.h"

#include <algorithm>
#include <functional>

namespace eikonal {

/// A symmetric 3 x 3 matrix D. A front obeys grad T . D grad T = 1 / F^2, so its speed along an
/// eigenvector is F times the root of that eigenvalue.
struct Tensor {
  double xx = 1;
  double yy = 1;
  double zz = 1;
  double xy = 0;
  double yz = 0;
  double xz = 0;

  Vertex operator*(const Vertex& v) const {
    return {xx * v[0] + xy * v[1] + xz * v[2], xy * v[0] + yy * v[1] + yz * v[2],
            xz * v[0] + yz * v[1] + zz * v[2]};
  }

  Tensor operator*(double by) const {
    return {xx * by, yy * by, zz * by, xy * by, yz * by, xz * by};
  }

  Tensor operator+(const Tensor& b) const {
    return {xx + b.xx, yy + b.yy, zz + b.zz, xy + b.xy, yz + b.yz, xz + b.xz};
  }

  /// The components along these three vectors.
  Tensor along(const std::array<Vertex, 3>& axes) const {
    const Vertex x = *this * axes[0];
    const Vertex y = *this * axes[1];
    return {dot(x, axes[0]), dot(y, axes[1]), dot(*this * axes[2], axes[2]),
            dot(x, axes[1]), dot(y, axes[2]), dot(x, axes[2])};
  }

  /// The inverse times the determinant.
  Tensor adjugate() const {
    return {yy * zz - yz * yz, xx * zz - xz * xz, xx * yy - xy * xy,
            xz * yz - xy * zz, xy * xz - xx * yz, xy * yz - xz * yy};
  }

  double determinant() const {
    return xx * adjugate().xx + xy * adjugate().xy + xz * adjugate().xz;
  }
  double trace() const { return xx + yy + zz; }

  /// Without what it says of the grid's axes of size 1. Their eigenvalue lies among the others.
  Tensor within(const Grid& grid) const {
    const bool x = grid.size[0] > 1;
    const bool y = grid.size[1] > 1;
    const bool z = grid.size[2] > 1;
    if (x && y && z) {
      return *this;
    }
    const double other = x ? xx : y ? yy : z ? zz : 1;
    return {x ? xx : other,  y ? yy : other,  z ? zz : other,
            x && y ? xy : 0, y && z ? yz : 0, x && z ? xz : 0};
  }

  /// False if any component is not finite.
  bool isPositiveDefinite() const {
    // Rounding gives a singular tensor a determinant of either sign, up to about this.
    constexpr double noise = 1e-15;
    const Tensor unit = *this * (1 / trace());
    return xx > 0 && unit.xx > 0 && unit.adjugate().zz > 0 &&
           unit.determinant() > noise * unit.xx * unit.yy * unit.zz;
  }

  /// The least and the greatest eigenvalue. This and the next need a positive definite tensor.
  std::array<double, 2> eigenvalueRange() const;

  /// The inverse, which is the Riemannian metric.
  Tensor inverse() const;

  /// The time that a straight way takes where F is 1.
  double lengthOf(const Vertex& way) const { return std::sqrt(dot(way, inverse() * way)); }
};

/// Gives the tensor of an open voxel, in the grid's axes and the unit of its spacing. Several
/// threads call it at once.
using TensorField = std::function<Tensor(Index voxel)>;

/// Such a tensor for ways and gradients that are counted in voxels.
inline Tensor indexTensor(const Tensor& tensor, const Grid& grid) {
  const double x = 1 / grid.spacing[0];
  const double y = 1 / grid.spacing[1];
  const double z = 1 / grid.spacing[2];
  return Tensor{tensor.xx * x * x, tensor.yy * y * y, tensor.zz * z * z,
                tensor.xy * x * y, tensor.yz * y * z, tensor.xz * x * z}
      .within(grid);
}

} // namespace eikonal
