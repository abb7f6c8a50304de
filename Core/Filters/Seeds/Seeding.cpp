#include "Core/Filters/Seeds/Seeding.h"

#include "Core/Filters/Seeds/CellSeeds.h"

namespace eikonal::filters {
namespace {

/// A cell cannot span steps, so all lie in one.
Index stepOfCells(const std::vector<int>& steps, Index stepCount) {
  if (std::adjacent_find(steps.begin(), steps.end(), std::not_equal_to()) != steps.end()) {
    throw Error("With SeedFrom set to Cells, SeedSteps must name one step for all cells. ",
                "For cells in several steps, give the Seeds input as a time series.");
  }
  const std::vector<WorldSeed> each(std::max<std::size_t>(steps.size(), 1));
  return placeInSteps(each, steps, stepCount, "SeedSteps").front().step;
}

std::vector<WorldSeed> givenPoints(const Seeding& seeding, const Geometry& geometry) {
  const SeedSettings& lists = seeding.settings;
  return seeding.inputs.second ? seedsOfDataSets(seeding.inputs.second->blocks, seeding.labels)
                               : seedsOfLists(geometry.placesOf(lists.points, "SeedPoints"),
                                              lists.times, lists.labels, seeding.labels);
}

} // namespace

bool Seeding::isFromCells(const Geometry& geometry) const {
  using From = SeedSettings::From;
  if (settings.from != From::Points && settings.from != From::Cells) {
    throw Error("There is no SeedFrom number ", static_cast<int>(settings.from),
                ". Pick Points or Cells.");
  }
  if (!inputs.second) {
    return false;
  }
  const SecondInput& input = *inputs.second;
  const double widestCell = input.shared ? input.shared->widestCell : widestCellOf(input.blocks);
  if (settings.from == From::Points) {
    warnOfWideCells(widestCell, geometry, messages);
  }
  return settings.from == From::Cells && widestCell > 0;
}

std::vector<Seed> Seeding::ofCells(const Geometry& geometry) const {
  const SecondInput& input = *inputs.second;
  return seedsOfCells(input.shared ? input.shared->cells
                                   : seedCellsOf(input.blocks, messages.monitor()),
                      geometry, labels, messages);
}

std::vector<WorldSeed> Seeding::requiredPoints(const Geometry& geometry) const {
  std::vector<WorldSeed> given = givenPoints(*this, geometry);
  if (given.empty()) {
    throw Error("There is no seed. ",
                inputs.second ? "The Seeds input has no points: add some, or disconnect it."
                              : "Add a point to SeedPoints, choose a SeedArray, or connect the "
                                "Seeds input.");
  }
  return given;
}

std::vector<Seed> Seeding::collect(const Field& main, const IsOpen& isOpen) const {
  const Geometry geometry = main.geometry();
  Screen screen(geometry, isOpen, "seed", messages);
  std::vector<Seed> seeds;
  if (isFromCells(geometry)) {
    seeds = screen.admit(ofCells(geometry));
  } else if (const Field painted = inputs.painted(main)) {
    seeds = seedsOfArray(painted, messages.monitor());
    checkIsPainted(painted.name(), static_cast<Index>(seeds.size()));
    seeds = screen.admit(std::move(seeds));
  } else {
    seeds = screen.admit(requiredPoints(geometry));
  }
  screen.finish();
  return seeds;
}

void Seeding::gather(GivenSeeds& seeds, const StepFields& fields,
                     const std::vector<int>& steps) const {
  const Geometry geometry = fields.main.geometry();
  const auto place = [&](const std::vector<Seed>& found, Index step) {
    for (Seed seed : found) {
      seed.position[stepAxis] = static_cast<double>(step);
      seeds.placed.push_back(seed);
    }
  };
  const bool isMoving = inputs.second && inputs.second->isSeries && steps.empty();
  if ((isMoving || fields.step == 0) && isFromCells(geometry)) {
    const Index step = isMoving ? fields.step : stepOfCells(steps, fields.stepCount);
    place(ofCells(geometry), step);
  } else if (isMoving) {
    for (const WorldSeed& seed : givenPoints(*this, geometry)) {
      seeds.points.push_back({seed, fields.step});
    }
  } else if (fields.painted) {
    place(seedsOfArray(fields.painted, messages.monitor()), fields.step);
  } else if (fields.step == 0) {
    seeds.points = placeInSteps(givenPoints(*this, geometry), steps, fields.stepCount, "SeedSteps");
  }
}

} // namespace eikonal::filters
