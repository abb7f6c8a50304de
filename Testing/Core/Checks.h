#pragma once

#include "Core/Solve.h"
#include "Testing/Core/Property.h"

#include <limits>
#include <vector>

// Random problems, and the independent answers that solvers are held to.

namespace eikonal::testing {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// The largest relative error that an exact method may have against FMM in double.
template <typename Real>
constexpr double tolerance = sizeof(Real) == sizeof(float) ? 1e-4 : 1e-9;

/// A problem that owns its speeds.
template <typename Real>
struct Case {
  Grid grid;
  std::vector<Real> speed;
  std::vector<Seed> seeds;
  TensorField tensors{};

  Problem<Real> problem() const { return {grid, speed, seeds, tensors}; }
};

/// A grid of up to 40 * `size` voxels, with axes of one voxel, unequal spacings, walls of every
/// kind, smooth or rough speeds on a scale from 1e-20 to 1e20, and seeds on and off the grid.
template <typename Real>
Case<Real> drawCase(Random& random, int size, int dimensions);

/// The identity plus two fibres, with speeds up to about 10 times apart.
Tensor drawTensor(Random& random);

/// A case of up to three dimensions with some periodic axes, and with one tensor, a few, or one for
/// each voxel.
template <typename Real>
Case<Real> drawTensorCase(Random& random, int size);

/// FMM in double, with infinity where the front does not arrive.
template <typename Real>
std::vector<double> oracle(const Case<Real>& given);

/// The largest error of the reached times, relative to each. Infinity if the solution reaches other
/// voxels than `expected` does.
template <typename Real>
double largestError(const Solution<Real>& solution, const std::vector<double>& expected);

/// How far, relative to itself, any time would have to move to satisfy the upwind equation with its
/// neighbours. It shares no code with the solvers. Voxels around a seed may be too early for that.
template <typename Real>
double largestResidual(const Case<Real>& given, const Solution<Real>& solution);

} // namespace eikonal::testing
