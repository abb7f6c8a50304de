#include "Core/Speed/Gaussian.h"

#include "Core/Runtime/Threads.h"
#include "Core/Speed/GaussianKernel.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace eikonal {
namespace {

constexpr int fromImage = -1;

/// The passes that lead from an image to its derivatives. The last axis goes first: after it, a
/// slice needs nothing from its neighbours.
struct Plan {
  struct Pass {
    GaussianKernel kernel;
    int source; ///< The pass whose result this one filters, or fromImage.
  };

  std::vector<Pass> passes;
  std::vector<int> finalPasses; ///< One for each derivative.
  Index tapsPerVoxel = 0;
};

Plan planFor(const Grid& grid, double sigma, const std::vector<Orders>& wanted) {
  Plan plan;
  std::map<std::pair<int, int>, int> passOfSourceAndOrder;
  for (const Orders& orders : wanted) {
    int source = fromImage;
    for (int axis = grid.dimensions - 1; axis >= 0; --axis) {
      const int order = orders[axis];
      if (order < 0 || order > 2) {
        throw Error("A derivative's order is 0, 1 or 2, not ", order, ".");
      }
      const auto [entry, isNew] =
          passOfSourceAndOrder.try_emplace({source, order}, static_cast<int>(plan.passes.size()));
      if (isNew) {
        plan.passes.push_back({GaussianKernel(grid, axis, sigma, order), source});
        plan.tapsPerVoxel += plan.passes.back().kernel.radius() + 2;
      }
      source = entry->second;
    }
    plan.finalPasses.push_back(source);
  }
  return plan;
}

/// `scratch` has room for each pass's result.
void visitBlock(const Plan& plan, const float* image, Range block, float* scratch,
                const DerivativeVisitor& visit) {
  const auto resultOf = [&](std::size_t pass) { return scratch + pass * block.size(); };
  for (std::size_t n = 0; n < plan.passes.size(); ++n) {
    const Plan::Pass& pass = plan.passes[n];
    if (pass.source == fromImage) {
      pass.kernel.apply(image, block, resultOf(n));
    } else {
      pass.kernel.apply(resultOf(pass.source), {0, block.size()}, resultOf(n));
    }
  }
  std::vector<const float*> derivatives;
  for (const int pass : plan.finalPasses) {
    derivatives.push_back(resultOf(pass));
  }
  visit(block, derivatives);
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
  constexpr Index tapsBetweenPolls = Index{1} << 26;
  const Index voxels = grid.voxelCount();
  const Index slice = grid.strides()[grid.dimensions - 1];
  const Index block = std::min(voxels, (smallestBlock + slice - 1) / slice * slice);
  const Index blocks = (voxels + block - 1) / block;
  const Index workers = std::min<Index>(threadCount(), blocks);
  const Index batch = workers * (1 + tapsBetweenPolls / (block * plan.tapsPerVoxel + 1));
  const auto scratchPerWorker = block * static_cast<Index>(plan.passes.size());
  Buffer<float> scratch(workers * scratchPerWorker);

  for (Index first = 0; first < blocks; first += batch) {
    monitor.report(static_cast<double>(first) / static_cast<double>(blocks));
    const Index last = std::min(first + batch, blocks);
    parallelFor({0, workers}, 1, [&](Range some) {
      for (Index worker = some.first; worker < some.last; ++worker) {
        for (Index n = first + worker; n < last; n += workers) {
          visitBlock(plan, image.data(), {n * block, std::min((n + 1) * block, voxels)},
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
  Buffer<float> result(image.size());
  visitDerivatives(squeezed, image, sigma, wanted, monitor, [&](Range voxels, const auto& slopes) {
    // In float, the squares would overflow or vanish for images in very large or small units.
    std::vector<double> squares(voxels.size());
    for (const float* slope : slopes) {
      for (Index n = 0; n < voxels.size(); ++n) {
        squares[n] += static_cast<double>(slope[n]) * slope[n];
      }
    }
    std::transform(squares.begin(), squares.end(), &result[voxels.first],
                   [](double square) { return static_cast<float>(std::sqrt(square)); });
  });
  return result;
}

} // namespace eikonal
