#include "Core/Speed/Gaussian.h"

#include "Core/Runtime/Threads.h"
#include "Core/Runtime/Vectorised.h"
#include "Core/Speed/GaussianKernel.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

namespace eikonal {
namespace {

constexpr int none = -1;

/// The passes that lead from an image to its derivatives. The last axis goes first: after it, a
/// slice needs nothing from its neighbours.
struct Plan {
  struct Pass {
    int axis;
    int source; ///< The result that it filters, or none for the image.
    PerOrder<int> results{none, none, none};
  };

  std::vector<GaussianKernel> kernels; ///< One for each axis.
  std::vector<Pass> passes;
  std::vector<int> axisOfResult;
  std::vector<int> finalResults; ///< One for each derivative.
  Index tapsPerVoxel = 0;
};

Plan planFor(const Grid& grid, double sigma, const std::vector<Orders>& wanted) {
  Plan plan;
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    plan.kernels.emplace_back(grid, axis, sigma);
  }
  for (const Orders& orders : wanted) {
    int source = none;
    for (int axis = grid.dimensions - 1; axis >= 0; --axis) {
      const int order = orders[axis];
      if (order < 0 || order > 2) {
        throw Error("A derivative's order is 0, 1 or 2, not ", order, ".");
      }
      const auto pass = std::find_if(plan.passes.begin(), plan.passes.end(),
                                     [&](const Plan::Pass& p) { return p.source == source; });
      int& result =
          (pass != plan.passes.end() ? *pass : plan.passes.emplace_back(Plan::Pass{axis, source}))
              .results[order];
      if (result == none) {
        result = static_cast<int>(plan.axisOfResult.size());
        plan.axisOfResult.push_back(axis);
        plan.tapsPerVoxel += plan.kernels[axis].radius() + 2;
      }
      source = result;
    }
    plan.finalResults.push_back(source);
  }
  return plan;
}

/// A block is whole slices, and a strip is whole rows. Only the results across slices are held for
/// the block: the other passes, and the visit, follow each other while a strip is in the cache.
/// `scratch` has room for a block of each result.
void visitBlock(const Plan& plan, const float* image, Range block, Index strip, float* scratch,
                const DerivativeVisitor& visit) {
  std::vector<float*> results;
  for (const int axis : plan.axisOfResult) {
    results.push_back(std::exchange(scratch, scratch + (axis > 1 ? block.size() : strip)));
  }
  std::vector<const float*> derivatives;
  for (const int result : plan.finalResults) {
    derivatives.push_back(results[result]);
  }
  std::vector<float> padded;
  const auto run = [&](const Plan::Pass& pass, Index first, Index last) {
    PerOrder<float*> targets{};
    for (int order = 0; order < 3; ++order) {
      if (pass.results[order] != none) {
        targets[order] = results[pass.results[order]] + (pass.axis > 1 ? first : 0);
      }
    }
    const Index shift = pass.source == none ? block.first : pass.axis == 0 ? -first : 0;
    plan.kernels[pass.axis].apply(pass.source == none ? image : results[pass.source],
                                  {first + shift, last + shift}, targets, padded);
  };
  for (const Plan::Pass& pass : plan.passes) {
    if (pass.axis > 1) {
      run(pass, 0, block.size());
    }
  }
  for (Index first = 0; first < block.size(); first += strip) {
    const Index last = std::min(first + strip, block.size());
    for (const Plan::Pass& pass : plan.passes) {
      if (pass.axis <= 1) {
        run(pass, first, last);
      }
    }
    visit({block.first + first, block.first + last}, derivatives);
  }
}

/// In float, the squares would overflow or vanish for images in very large or small units.
template <int dimensions>
EIKONAL_VECTORISED void lengthsOf(const float* const* slopes, Index count, float* lengths) {
  std::array<const float*, dimensions> slope;
  std::copy_n(slopes, dimensions, slope.begin());
#pragma omp simd
  for (Index n = 0; n < count; ++n) {
    double square = 0;
    for (int axis = 0; axis < dimensions; ++axis) {
      square += static_cast<double>(slope[axis][n]) * slope[axis][n];
    }
    lengths[n] = static_cast<float>(std::sqrt(square));
  }
}

/// Without its trailing axes of one voxel, a flat image is cut into rows and not taken whole.
Grid withoutFlatEnd(Grid grid, const std::vector<Orders>& wanted) {
  const auto isDifferentiated = [&](const Orders& orders) {
    return orders[grid.dimensions - 1] != 0;
  };
  while (grid.dimensions > 1 && grid.size[grid.dimensions - 1] == 1 &&
         std::none_of(wanted.begin(), wanted.end(), isDifferentiated)) {
    --grid.dimensions;
  }
  return grid;
}

void check(const Grid& grid, View<const float> image, double sigma) {
  grid.check();
  if (image.size() != grid.voxelCount()) {
    throw Error("There are ", image.size(), " values for ", grid.voxelCount(),
                " voxels. Give one for each.");
  }
  if (!(sigma >= 0 && std::isfinite(sigma))) {
    throw Error("Sigma is ", sigma, ". Give it a finite length that is not negative.");
  }
}

} // namespace

void visitDerivatives(const Grid& wholeGrid, View<const float> image, double sigma,
                      const std::vector<Orders>& wanted, Monitor& monitor,
                      const DerivativeVisitor& visit) {
  check(wholeGrid, image, sigma);
  const Grid grid = withoutFlatEnd(wholeGrid, wanted);
  const Plan plan = planFor(grid, sigma, wanted);

  constexpr Index smallestBlock = Index{1} << 12;
  constexpr Index smallestStrip = 512; // A Hessian's 12 strips fit the first-level cache.
  constexpr Index tapsBetweenPolls = Index{1} << 26;
  const Index voxels = grid.voxelCount();
  const Index slice = grid.strides()[grid.dimensions - 1];
  const Index block = std::min(voxels, (smallestBlock + slice - 1) / slice * slice);
  const Index row = grid.dimensions > 1 ? grid.size[0] : 1;
  const Index strip = std::min(block, (smallestStrip + row - 1) / row * row);
  const Index blocks = (voxels + block - 1) / block;
  const Index workers = std::min<Index>(threadCount(), blocks);
  const Index batch = workers * (1 + tapsBetweenPolls / (block * plan.tapsPerVoxel + 1));
  const auto scratchPerWorker = block * static_cast<Index>(plan.axisOfResult.size());
  Buffer<float> scratch(workers * scratchPerWorker);

  for (Index first = 0; first < blocks; first += batch) {
    monitor.report(static_cast<double>(first) / static_cast<double>(blocks));
    const Index last = std::min(first + batch, blocks);
    std::atomic<Index> next = first;
    parallelFor({0, workers}, 1, [&](Range some) {
      for (Index worker = some.first; worker < some.last; ++worker) {
        for (Index n = next++; n < last; n = next++) {
          visitBlock(plan, image.data(), {n * block, std::min((n + 1) * block, voxels)}, strip,
                     &scratch[worker * scratchPerWorker], visit);
        }
      }
    });
  }
}

Buffer<float> gaussian(const Grid& grid, View<const float> image, double sigma, Monitor& monitor,
                       const Orders& orders) {
  Buffer<float> result(image.size());
  visitDerivatives(grid, image, sigma, {orders}, monitor, [&](Range voxels, const auto& values) {
    std::copy_n(values[0], voxels.size(), &result[voxels.first]);
  });
  return result;
}

Buffer<float> gradientMagnitude(const Grid& grid, View<const float> image, double sigma,
                                Monitor& monitor) {
  check(grid, image, sigma);
  const Grid squeezed = grid.squeezed();
  std::vector<Orders> wanted(squeezed.dimensions);
  for (int axis = 0; axis < squeezed.dimensions; ++axis) {
    wanted[axis][axis] = 1;
  }
  const auto lengths = std::array{lengthsOf<1>, lengthsOf<2>, lengthsOf<3>, lengthsOf<4>}.at(
      squeezed.dimensions - 1);
  Buffer<float> result(image.size());
  visitDerivatives(squeezed, image, sigma, wanted, monitor, [&](Range voxels, const auto& slopes) {
    lengths(slopes.data(), voxels.size(), &result[voxels.first]);
  });
  return result;
}

} // namespace eikonal
