#pragma once

#include "Core/Filters/Outputs/Result.h"
#include "Core/Filters/Outputs/VolumeCurves.h"
#include "Core/Filters/Seeds/Marks.h"
#include "Core/Filters/Seeds/Seeding.h"

namespace eikonal::filters {

struct SegmentationSettings {
  SeedSettings seeds;
  MarkSettings marks;
  SegmentationOptions::Mode mode{};
  SegmentationOptions::Stop stop{};
  double stopVolume = 0;
  double stopTime = 0;
  double growth = 0;
  bool allowEmpty = false;
  bool isUnreachedInfinite = false; ///< In place of just above the latest time.

  /// Changes whenever an input, or a setting other than the growth, does.
  std::array<std::uint64_t, 2> stamp{};
};

/// Segments one grid, or with the time values of a pass, all its steps. It keeps what makes the
/// next run quick, so make a new one when the scan or its mask changes.
class SegmentedScan {
public:
  /// Adds the objects' volumes in all steps to `volumes`.
  Result run(const SegmentationSettings& settings, const Inputs& inputs, VolumeCurves& volumes,
             Messages& messages);

private:
  /// All that a change of the growth needs.
  struct Step {
    std::vector<Front> fronts;
    Array arrivalTimes;
  };

  void gather(const Seeding& seeding, const StepFields& fields);
  void solve(const SegmentationSettings& settings, const Seeding& seeding,
             const StepFields& fields);

  GatheredSeries series_;
  Buffer<float> stack_;          ///< The values of all steps. A single image is read in place.
  GivenSeeds gatheredSeeds_;     ///< Of a series, unless they are the seed points.
  std::optional<Index> missing_; ///< How many voxels hold the fill value.
  SegmentationCache cache_;

  std::vector<Step> steps_;              ///< The last result,
  std::array<std::uint64_t, 2> stamp_{}; ///< and what it was for.
};

/// Whether the seeds are the seed points, and so need no pass over the steps of a series.
inline bool hasListedSeeds(const Choices& choices, bool hasSeedsInput) {
  return !hasSeedsInput && !choices[Inputs::SeedArray].hasName();
}

} // namespace eikonal::filters
