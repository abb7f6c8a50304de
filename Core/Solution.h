#pragma once

#include "Core/Problem.h"
#include "Core/Runtime/Buffer.h"

#include <cstdint>

namespace eikonal {

/// What a solver did. Each fills in the counts that apply to it.
struct Work {
  Index updates = 0;         ///< Evaluations of the upwind update.
  Index queueOperations = 0; ///< Pushes, pops and changes of priority.
  Index sweeps = 0;          ///< Passes over the grid, a group, a list or a round of tiles.
  Index tiles = 0;           ///< Tiles that Auto reached.
  Index tileVisits = 0;
};

/// The arrays have one entry for each voxel.
template <typename Real>
struct Solution {
  Buffer<Real> times;
  Buffer<std::uint8_t> reached; ///< 1 or 0.
  Buffer<Label> labels;         ///< On request: of the first front to arrive; 0 where unreached.
  Buffer<Real> gradient;        ///< On request: upwind, a component for each axis of the grid.
  Index reachedCount = 0;
  Work work;
};

} // namespace eikonal
