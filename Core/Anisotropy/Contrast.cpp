#include "Core/Anisotropy/Contrast.h"

#include "Core/Grid/Neighbours.h"
#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Threads.h"

#include <mutex>

namespace eikonal {
namespace {

/// Speeds are alike up to 2 to this power times apart. A layer that is missed then costs about a
/// step. The ratio, 2.14, is none that people pick, so rounding decides no common case.
constexpr float mostLevelsApart = 1.1F;

/// The least and the greatest of some values.
struct Span {
  double least = never<double>;
  double greatest = -never<double>;

  void add(const Span& other) {
    least = std::min(least, other.least);
    greatest = std::max(greatest, other.greatest);
  }
};

template <typename Real>
bool areAlike(View<const Real> speeds, Monitor& monitor) {
  Span all;
  std::mutex mutex;
  forVoxels({0, speeds.size()}, monitor, [&](Range part) {
    Real least = never<Real>;
    Real greatest = 0;
#pragma omp simd reduction(min : least) reduction(max : greatest)
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      const Real given = speeds[voxel];
      const Real speed = ((given > 0) & (given < never<Real>)) ? given : 0;
      least = speed < least ? speed : least;
      greatest = speed > greatest ? speed : greatest;
    }
    const std::lock_guard lock(mutex);
    all.add({least, greatest});
  });
  return std::log2(all.greatest / all.least) <= mostLevelsApart;
}

} // namespace

template <typename Real>
Contrast::Contrast(const Problem<Real>& problem, Monitor& monitor) : grid_(problem.grid) {
  if (!problem.tensorsVaryInTrace && areAlike(problem.speed, monitor)) {
    return;
  }
  levels_ = Buffer<float>(grid_.voxelCount());
  forCostlyItems(levels_.size(), monitor, [&](Range part) {
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      double speed = isOpen(problem.speed[voxel]) ? problem.speed[voxel] : 0;
      if (problem.tensorsVaryInTrace && speed > 0) {
        speed *= std::sqrt(problem.tensors(voxel).within(grid_).trace());
      }
      levels_[voxel] = static_cast<float>(std::log2(speed));
    }
  });
  findEvenBlocks(monitor);
}

template Contrast::Contrast(const Problem<float>&, Monitor&);
template Contrast::Contrast(const Problem<double>&, Monitor&);

void Contrast::findEvenBlocks(Monitor& monitor) {
  blocks_.dimensions = 3;
  for (int axis = 0; axis < 3; ++axis) {
    blocks_.size[axis] = (grid_.size[axis] + blockSide - 1) / blockSide;
  }
  const Grid bordered{3, grid_.size};
  std::vector<Span> spans(blocks_.voxelCount());
  forCostlyItems(blocks_.voxelCount(), monitor, [&](Range part) {
    for (Index block = part.first; block < part.last; ++block) {
      const auto [x, y, z, w] = blocks_.coordinates(block);
      const Coordinates low{x * blockSide, y * blockSide, z * blockSide, 0};
      constexpr int last = blockSide - 1;
      allInBox(bordered, low, {low[0] + last, low[1] + last, low[2] + last, 0}, [&](auto& at) {
        spans[block].add({levels_[grid_.index(at)], levels_[grid_.index(at)]});
        return true;
      });
    }
  });
  isEven_.resize(spans.size());
  forCostlyItems(blocks_.voxelCount(), monitor, [&](Range part) {
    for (Index block = part.first; block < part.last; ++block) {
      const auto [x, y, z, w] = blocks_.coordinates(block);
      Span around;
      isEven_[block] =
          allInBox(blocks_, {x - 1, y - 1, z - 1, 0}, {x + 1, y + 1, z + 1, 0}, [&](auto& at) {
            around.add(spans[blocks_.index(at)]);
            return around.greatest - around.least <= mostLevelsApart;
          });
    }
  });
}

Between Contrast::between(const Coordinates& from, const Offset& offset) const {
  if (isNone()) {
    return Between::Alike;
  }
  const Offset lengths{std::abs(offset[0]), std::abs(offset[1]), std::abs(offset[2])};
  const Coordinates strides = grid_.strides();
  Index voxel = grid_.index(from);
  const float own = levels_[voxel];
  float least = own;    // Before the last voxel.
  float greatest = own; // With it.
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
      const Index layer = grid_.layerAt(axis, at[axis] + (offset[axis] > 0 ? 1 : -1));
      for (int i = 0; i < count; ++i) {
        least = std::min(least, levels_[voxel]);
        voxel = touched[count + i] = touched[i] + (layer - at[axis]) * strides[axis];
        greatest = std::max(greatest, levels_[voxel]);
      }
      count *= 2;
      at[axis] = layer;
      ++done[axis];
    }
  }
  if (own - least > mostLevelsApart || levels_[voxel] == -never<float>) {
    return Between::Barrier;
  }
  return std::max(greatest - own, own - levels_[voxel]) > mostLevelsApart ? Between::Unlike
                                                                          : Between::Alike;
}

} // namespace eikonal
