#include "Core/Anisotropy/Stencils.h"

#include "Core/Grid/Bits.h"
#include "Core/Grid/Neighbours.h"

#include <new>

namespace eikonal {

template <typename Real>
Stencils<Real>::Stencils(const Problem<Real>& problem, const std::vector<Start<Real>>& starts,
                         Monitor& monitor)
    : problem_(problem), contrast_(problem, monitor), isBesideStart_(problem.speed.size()) {
  for (const Start<Real>& start : starts) {
    monitor.poll();
    forEachNeighbour(grid(), grid().coordinates(start.voxel),
                     [&](const Neighbour& next) { isBesideStart_[next.voxel] = true; });
  }
}

template <typename Real>
void Stencils<Real>::find(View<const Coordinates> voxels, Stencil* stencils) const {
  const Grid grid = problem_.grid;
  std::array<Tensor, sellingLanes> tensors;
  Decompositions found;
  for (Index first = 0; first < voxels.size(); first += sellingLanes) {
    const Index count = std::min<Index>(sellingLanes, voxels.size() - first);
    for (Index lane = 0; lane < count; ++lane) {
      const Index index = grid.index(voxels[first + lane]);
      __builtin_prefetch(&problem_.speed[index]);
      new (&tensors[lane]) Tensor(problem_.tensors(index)); // A copy would wait for its stores.
    }
    for (Index lane = 0; lane < count; ++lane) {
      tensors[lane] = indexTensor(tensors[lane], grid);
    }
    if (!decompose(tensors, found)) {
      throw Error("A tensor is not positive definite, or is too extreme for spacings as unequal ",
                  "as these. Correct it, or resample the image.");
    }
    for (Index lane = 0; lane < count; ++lane) {
      const Coordinates& voxel = voxels[first + lane];
      const Index index = grid.index(voxel);
      Stencil& stencil = stencils[first + lane];
      unsigned counted = 0;
#pragma GCC unroll 6
      for (int term = 0; term < sellingTerms; ++term) {
        const auto& offset = found.offsets[term];
        stencil.offsets[term] = {offset[0][lane], offset[1][lane], offset[2][lane]};
        stencil.rates[term] = problem_.speed[index] * found.rootsOfWeights[term][lane];
        counted |= stencil.rates[term] > 0 ? 3U << 2 * term : 0;
      }
      bool isInner = true;
      int furthest = 0;
      for (int axis = 0; axis < 3; ++axis) {
        const int reach = found.reach[axis][lane];
        furthest = std::max(furthest, reach);
        isInner &= voxel[axis] >= reach;
        isInner &= voxel[axis] + reach < grid.size[axis];
      }
      stencil.counted = counted;
      stencil.isInner = isInner;
      if (!isInner || !contrast_.isNoneAround(voxel, furthest) || isBesideStart_[index]) {
        fit(stencil, voxel, tensors[lane]);
      }
    }
  }
}

/// Takes out the neighbours that do not count, and adds the steps if they are needed.
template <typename Real>
void Stencils<Real>::fit(Stencil& stencil, const Coordinates& voxel, const Tensor& tensor) const {
  const auto between = [&](int n) {
    const Coordinates to = neighbour(voxel, stencil.offsetTo(n));
    return (to[0] | to[1] | to[2]) < 0 ? Between::Barrier
                                       : contrast_.between(voxel, stencil.offsetTo(n));
  };
  const Index index = grid().index(voxel);
  bool needsSteps = isBesideStart_[index];
  forBits(stencil.counted, [&](int n) {
    const Between found = between(n);
    if (found == Between::Alike) {
      return;
    }
    stencil.counted ^= found == Between::Barrier ? 1U << n : 0;
    // An axis of size 1 has a term of its own, which is no loss.
    for (int axis = 0; axis < 3; ++axis) {
      needsSteps = needsSteps || (stencil.offsets[n / 2][axis] != 0 && grid().size[axis] > 1);
    }
  });
  if (needsSteps) {
    const Tensor metric = tensor.inverse();
    const double speed = problem_.speed[index];
    stencil.stepTimes = {std::sqrt(metric.xx) / speed, std::sqrt(metric.yy) / speed,
                         std::sqrt(metric.zz) / speed};
    for (int n = Stencil::firstFace; n < Stencil::size; ++n) {
      const Coordinates to = neighbour(voxel, stencil.offsetTo(n));
      stencil.counted |= (to[0] | to[1] | to[2]) >= 0 && isOpen(grid().index(to)) ? 1U << n : 0;
    }
  }
}

template class Stencils<float>;
template class Stencils<double>;

} // namespace eikonal
