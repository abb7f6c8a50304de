#pragma once

#include "Filters/Support/Stack.h"

// What vtkEikonalSeriesAlgorithm hands to the filters that take all steps of a time series.

namespace eikonal::filters {

/// The share of the progress bar that gathering takes.
constexpr double gatheringShare = 0.2;

/// The arrays of one step. A single image is the only step of its series.
struct StepFields {
  Field main;
  Field mask;
  Field painted; ///< The seed array. It is false if there is none or the Seeds input replaces it.
  Index step = 0;
  Index stepCount = 1;
};

/// Seeds that are yet to be screened.
struct GivenSeeds {
  std::vector<SteppedPoint> points;
  std::vector<Seed> placed; ///< From a seed array or from cells, and so already in the stack.

  bool empty() const { return points.empty() && placed.empty(); }
};

/// How far the gathering of one grid has come.
struct GatheredSeries {
  Index gathered = 0;
  std::optional<Geometry> geometry; ///< Of the first step.
  std::string arrayName;
  std::string failure; ///< Kept while the blocks on other grids go on.
};

} // namespace eikonal::filters
