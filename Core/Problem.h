#pragma once

#include "Core/Grid/Grid.h"
#include "Core/Grid/Tensor.h"
#include "Core/Grid/View.h"

#include <cstdint>
#include <vector>

namespace eikonal {

using Label = std::int32_t;

/// Where and when a front starts. A seed between voxel centres is not snapped to one: it starts
/// the open corners of its cell at distance / speed, and needs at least one.
struct Seed {
  Position position{};
  double time = 0;
  Label label = 1;
};

/// What to solve. `Real` is float or double.
template <typename Real>
struct Problem {
  Grid grid;
  View<const Real> speed; ///< One for each voxel. Only positive, finite speeds are not walls.
  std::vector<Seed> seeds;
  TensorField tensors{}; ///< Optional, in up to three dimensions. Each is positive definite.
  bool tensorsVaryInTrace = true; ///< If they are known not to, a solve saves a pass over them.
};

} // namespace eikonal
