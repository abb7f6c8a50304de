#pragma once

#include "Core/Filters/Inputs.h"
#include "Core/Filters/Seeds/Series.h"

namespace eikonal::filters {

/// A filter's properties SeedFrom, SeedPoints, SeedTimes, SeedLabels and SeedSteps.
struct SeedSettings {
  enum class From { Points, Cells };

  From from = From::Points;
  std::vector<double> points;
  std::vector<double> times;
  std::vector<int> labels;
  std::vector<int> steps;
};

/// Finds a filter's seeds. They come from the first of these that is set: the second input, the
/// seed array, and the seed points.
struct Seeding {
  const SeedSettings& settings;
  const Inputs& inputs;
  DefaultLabels labels;
  Messages& messages;

  /// Whether the seeds come from cells of the second input. Warns if large cells are left out.
  bool isFromCells(const Geometry& geometry) const;

  /// The seeds that then stand for the cells within the image, yet to be screened for walls.
  std::vector<Seed> ofCells(const Geometry& geometry) const;

  /// The points of the second input, or else the seed points. Throws Error if there is none.
  std::vector<WorldSeed> requiredPoints(const Geometry& geometry) const;

  /// The seeds that lie in open voxels of the main array's grid. Warns of the others, and throws
  /// Error if none is left.
  std::vector<Seed> collect(const Field& main, const IsOpen& isOpen) const;

  /// Adds the seeds that are known at a step of a series. A seed array, or a second input that is a
  /// time series, seeds each step by itself. All others come at step 0, and lie in their `steps`.
  void gather(GivenSeeds& seeds, const StepFields& fields, const std::vector<int>& steps) const;
};

} // namespace eikonal::filters
