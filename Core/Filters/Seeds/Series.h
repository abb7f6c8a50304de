#pragma once

#include "Core/Filters/Inputs.h"
#include "Core/Filters/Seeds/Stack.h"

// A filter that takes all steps of a time series is run once for each, which it gathers, and then
// once more with the input at the step that was asked for.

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

  /// `property` is what messages call the main array.
  static StepFields of(const Inputs& inputs, const char* property);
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

  /// One pass. While steps are missing, it hands the input's to `gather` and returns a field that
  /// is false. After that it returns the main array of the step that was asked for.
  Field advance(const Inputs& inputs, const char* property, Messages& messages,
                const std::function<void(const StepFields&)>& gather);
};

/// The last step that is not later than the time, or the first.
Index stepAtTime(double time, const std::vector<double>& timeValues);

} // namespace eikonal::filters
