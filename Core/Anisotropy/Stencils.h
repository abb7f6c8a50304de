#pragma once

#include "Core/Anisotropy/Contrast.h"
#include "Core/Anisotropy/Selling.h"
#include "Core/Marching/Starts.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// What the time of a voxel is found from. It is the T for which
///
///     sum over terms k of r_k^2 max(T - T(x + e_k), T - T(x - e_k), 0)^2 = 1.
///
/// A neighbour counts only if it lies in the grid, and no wall or much slower voxel hides it. A
/// voxel that has lost one may have lost all that are upwind, long offsets miss a thin channel, and
/// a start may be in nobody's stencil. So in those places T is also no later than a straight step
/// from a face neighbour.
struct Stencil {
  /// Neighbours 2k and 2k + 1 belong to term k. The face neighbours follow, axis by axis.
  static constexpr int firstFace = 2 * sellingTerms;
  static constexpr int size = firstFace + 6;

  std::array<Offset, sellingTerms> offsets;
  std::array<double, sellingTerms> rates; ///< F times the root of Selling's weight.
  std::array<double, 3> stepTimes;        ///< Along each axis, if a face neighbour counts.
  unsigned counted;                       ///< A bit for each neighbour.
  bool isInner;                           ///< No neighbour lies across a border.

  Offset offsetTo(int neighbour) const {
    Offset offset{};
    if (neighbour < firstFace) {
      offset = offsets[neighbour / 2];
    } else {
      offset[(neighbour - firstFace) / 2] = 1;
    }
    return neighbour % 2 == 0 ? Offset{-offset[0], -offset[1], -offset[2]} : offset;
  }
};

/// The stencils of a problem with tensors, found when they are asked for.
template <typename Real>
class Stencils {
public:
  /// The problem must outlive this.
  Stencils(const Problem<Real>& problem, const std::vector<Start<Real>>& starts, Monitor& monitor);

  const Grid& grid() const { return problem_.grid; }
  const Problem<Real>& problem() const { return problem_; }
  bool isOpen(Index voxel) const { return eikonal::isOpen(problem_.speed[voxel]); }
  Tensor tensorAt(Index voxel) const { return indexTensor(problem_.tensors(voxel), grid()); }

  /// Those of some open voxels. Throws Error for a tensor that is not positive definite.
  void find(View<const Coordinates> voxels, Stencil* stencils) const;

  /// The same for one, which takes several times as long.
  Stencil at(const Coordinates& voxel) const {
    Stencil stencil;
    find({&voxel, 1}, &stencil);
    return stencil;
  }

  /// The coordinates of a neighbour that counts.
  Coordinates neighbour(Coordinates from, const Offset& offset) const {
    for (int axis = 0; axis < 3; ++axis) {
      from[axis] = grid().layerAt(axis, from[axis] + offset[axis]);
    }
    return from;
  }

private:
  void fit(Stencil& stencil, const Coordinates& voxel, const Tensor& tensor) const;

  const Problem<Real>& problem_;
  Contrast contrast_;
  std::vector<bool> isBesideStart_;
};

} // namespace eikonal
