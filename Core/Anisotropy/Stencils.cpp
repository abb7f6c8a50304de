#include "Core/Anisotropy/Stencils.h"

#include "Core/Grid/Bits.h"
#include "Core/Grid/Neighbours.h"
#include "Core/Runtime/Threads.h"

#include <atomic>
#include <new>

namespace eikonal {

template <typename Real>
Stencils<Real>::Stencils(const Problem<Real>& problem, const std::vector<Start<Real>>& starts,
                         Monitor& monitor)
    : problem_(problem), isBesideStart_(problem.speed.size()) {
  std::atomic<Index> walls = 0;
  forVoxels({0, problem.speed.size()}, monitor, [&](Range part) {
    walls += std::count_if(&problem.speed[part.first], problem.speed.begin() + part.last,
                           [](Real speed) { return !eikonal::isOpen(speed); });
  });
  hasWalls_ = walls > 0;
  for (const Start<Real>& start : starts) {
    monitor.poll();
    forEachNeighbour(grid(), grid().coordinates(start.voxel),
                     [&](const Neighbour& next) { isBesideStart_[next.voxel] = true; });
  }
}

template <typename Real>
bool Stencils<Real>::isInGrid(const Coordinates& from, const Offset& offset) const {
  const Coordinates to = neighbour(from, offset);
  return (to[0] | to[1] | to[2]) >= 0;
}

/// Whether every voxel is open that the line between the two centres touches, if only at an edge or
/// a corner. So no line slips between two voxels of a diagonal wall.
template <typename Real>
bool Stencils<Real>::isInSight(const Coordinates& from, const Offset& offset) const {
  const Offset lengths{std::abs(offset[0]), std::abs(offset[1]), std::abs(offset[2])};
  const Coordinates strides = grid().strides();
  Index voxel = grid().index(from);
  Coordinates at = from;
  for (Offset done{}; done != lengths;) {
    // The line leaves a layer after (2 done + 1) / (2 length) of its way.
    const auto lead = [&](int a, int b) {
      return Index{2 * done[b] + 1} * lengths[a] - Index{2 * done[a] + 1} * lengths[b];
    };
    int first = lead(1, 0) > 0 ? 1 : 0;
    first = lead(2, first) > 0 ? 2 : first;
    std::array<Index, 8> touched{voxel};
    int count = 1;
    const std::array ties{lead(0, first) == 0, lead(1, first) == 0, lead(2, first) == 0};
    for (int axis = 0; axis < 3; ++axis) {
      if (!ties[axis]) {
        continue;
      }
      const Index layer = grid().layerAt(axis, at[axis] + (offset[axis] > 0 ? 1 : -1));
      for (int i = 0; i < count; ++i) {
        voxel = touched[count + i] = touched[i] + (layer - at[axis]) * strides[axis];
        if (!isOpen(voxel)) {
          return false;
        }
      }
      count *= 2;
      at[axis] = layer;
      ++done[axis];
    }
  }
  return true;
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
      for (int axis = 0; axis < 3; ++axis) {
        const int reach = found.reach[axis][lane];
        isInner &= (voxel[axis] >= reach) & (voxel[axis] + reach < grid.size[axis]);
      }
      stencil.counted = counted;
      stencil.isInner = isInner;
      if (!isInner || hasWalls_ || isBesideStart_[index]) {
        fit(stencil, voxel, tensors[lane]);
      }
    }
  }
}

/// Takes out the neighbours that do not count, and adds the steps if they are needed.
template <typename Real>
void Stencils<Real>::fit(Stencil& stencil, const Coordinates& voxel, const Tensor& tensor) const {
  const auto counts = [&](int neighbour) {
    const Offset offset = stencil.offsetTo(neighbour);
    return isInGrid(voxel, offset) && (!hasWalls_ || isInSight(voxel, offset));
  };
  const Index index = grid().index(voxel);
  bool needsSteps = isBesideStart_[index];
  forBits(stencil.counted, [&](int neighbour) {
    if (!counts(neighbour)) {
      stencil.counted ^= 1U << neighbour;
      // An axis of size 1 has a term of its own, which is no loss.
      const Offset& offset = stencil.offsets[neighbour / 2];
      bool isInPlane = false;
      for (int axis = 0; axis < 3; ++axis) {
        isInPlane = isInPlane || (offset[axis] != 0 && grid().size[axis] > 1);
      }
      needsSteps = needsSteps || isInPlane;
    }
  });
  if (needsSteps) {
    const Tensor metric = tensor.inverse();
    const double speed = problem_.speed[index];
    stencil.stepTimes = {std::sqrt(metric.xx) / speed, std::sqrt(metric.yy) / speed,
                         std::sqrt(metric.zz) / speed};
    for (int neighbour = Stencil::firstFace; neighbour < Stencil::size; ++neighbour) {
      stencil.counted |= counts(neighbour) ? 1U << neighbour : 0;
    }
  }
}

template class Stencils<float>;
template class Stencils<double>;

} // namespace eikonal
