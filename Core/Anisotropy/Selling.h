#pragma once

#include "Core/Grid/Tensor.h"

namespace eikonal {

/// The most terms of a decomposition. In two dimensions at most three have a weight.
constexpr int sellingTerms = 6;

/// So many tensors are decomposed at once, one in each lane of the vectors.
constexpr int sellingLanes = 8;

/// Each tensor as the sum of w_k e_k e_k^T, with weights w_k >= 0 and short offsets e_k of whole
/// numbers. See Mirebeau, "Riemannian Fast-Marching on Cartesian Grids, Using Voronoi's First
/// Reduction of Quadratic Forms". The last index is the lane.
struct Decompositions {
  std::array<std::array<double, sellingLanes>, sellingTerms> rootsOfWeights;
  std::array<std::array<std::array<int, sellingLanes>, 3>, sellingTerms> offsets;
  std::array<std::array<int, sellingLanes>, 3> reach; ///< Of the offsets, along each axis.
};

/// Selling's algorithm. It gives up, and returns false, if a tensor is not positive definite or its
/// offsets would be longer than any grid.
bool decompose(const std::array<Tensor, sellingLanes>& tensors, Decompositions& result);

} // namespace eikonal
