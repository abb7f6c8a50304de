#include "Core/Anisotropy/Flow.h"

#include "Core/Grid/Bits.h"
#include "Core/Runtime/Threads.h"

#include <stdexcept>
#include <unordered_map>

namespace eikonal {

Vertex Donors::ray() const {
  Vertex sum{};
  for (const Donor& donor : *this) {
    for (int axis = 0; axis < 3; ++axis) {
      sum[axis] -= donor.weight * donor.offset[axis];
    }
  }
  return sum;
}

template <typename Real>
Donors Flow<Real>::donorsOf(const Coordinates& at, const Stencil& stencil) const {
  const Grid& grid = stencils.grid();
  const double time = timeAt(grid.index(at));
  const double speed = stencils.problem().speed[grid.index(at)];
  std::array<Index, Stencil::size> voxels{};
  std::array<double, Stencil::size> rises{};
  forBits(stencil.counted, [&](int n) {
    voxels[n] = grid.index(stencils.neighbour(at, stencil.offsetTo(n)));
    rises[n] = time - timeAt(voxels[n]);
  });
  const auto donor = [&](int n, double rate) {
    return Donor{voxels[n], stencil.offsetTo(n), std::pow(rate / speed, 2) * rises[n]};
  };

  // The sum over the terms is 1, unless that of a single step is.
  Donors donors;
  double sum = 0;
  for (int term = 0; term < sellingTerms; ++term) {
    const int n = 2 * term + (rises[2 * term + 1] > rises[2 * term] ? 1 : 0);
    if (rises[n] > 0) {
      donors.items[donors.count++] = donor(n, stencil.rates[term]);
      sum += std::pow(stencil.rates[term] * rises[n], 2);
    }
  }
  for (int n = Stencil::firstFace; n < Stencil::size; ++n) {
    if (rises[n] > 0) {
      const double rate = 1 / stencil.stepTimes[(n - Stencil::firstFace) / 2];
      if (const double own = std::pow(rate * rises[n], 2); own > sum) {
        donors = {{donor(n, rate)}, 1};
        sum = own;
      }
    }
  }
  return donors;
}

template <typename Real>
void Flow<Real>::forDonors(View<const Index> voxels,
                           const std::function<void(Index, const Donors&)>& visit) const {
  std::array<Coordinates, sellingLanes> places{};
  std::array<Stencil, sellingLanes> found;
  for (Index first = 0; first < voxels.size(); first += sellingLanes) {
    const Index count = std::min<Index>(sellingLanes, voxels.size() - first);
    for (Index i = 0; i < count; ++i) {
      places[i] = stencils.grid().coordinates(voxels[first + i]);
    }
    stencils.find({places.data(), count}, found.data());
    for (Index i = 0; i < count; ++i) {
      visit(first + i, donorsOf(places[i], found[i]));
    }
  }
}

template <typename Real>
std::vector<Donor> Flow<Real>::crossPlateau(Index first, const std::function<bool(Index)>& isGoal,
                                            Monitor& monitor) const {
  const Grid& grid = stencils.grid();
  std::unordered_map<Index, Donor> cameFrom{{first, {}}}; // With the offset from there.
  std::vector<Index> queue{first};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    monitor.poll();
    const Index voxel = queue[next];
    if (isGoal(voxel)) {
      std::vector<Donor> steps;
      for (Index back = voxel; back != first; back = cameFrom[back].voxel) {
        steps.push_back({back, cameFrom[back].offset});
      }
      return {steps.rbegin(), steps.rend()};
    }
    const Coordinates at = grid.coordinates(voxel);
    const Stencil stencil = stencils.at(at);
    forBits(stencil.counted, [&](int n) {
      const Index other = grid.index(stencils.neighbour(at, stencil.offsetTo(n)));
      if (timeAt(other) <= timeAt(first) &&
          cameFrom.emplace(other, Donor{voxel, stencil.offsetTo(n)}).second) {
        queue.push_back(other);
      }
    });
  }
  throw std::logic_error("The arrival times have a pit that is no seed.");
}

template <typename Real>
Buffer<Real> Flow<Real>::gradient(Monitor& monitor) const {
  const Grid& grid = stencils.grid();
  const int components = grid.dimensions;
  Buffer<Real> result(grid.voxelCount() * components);
  forCostlyItems(grid.voxelCount(), monitor, [&](Range part) {
    std::fill_n(&result[part.first * components], part.size() * components, Real{0});
    std::vector<Index> reached;
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      if (timeAt(voxel) < never<double>) {
        reached.push_back(voxel);
      }
    }
    forDonors(reached, [&](Index n, const Donors& donors) {
      const Vertex rise = stencils.tensorAt(reached[n]).inverse() * donors.ray();
      for (int axis = 0; axis < components; ++axis) {
        result[reached[n] * components + axis] =
            grid.size[axis] > 1 ? static_cast<Real>(rise[axis] / grid.spacing[axis]) : 0;
      }
    });
  });
  return result;
}

template class Flow<float>;
template class Flow<double>;

} // namespace eikonal
