#include "Core/Filters/Seeds/Seeds.h"

#include "Core/Filters/Data/Values.h"
#include "Core/Filters/Data/Walls.h"

#include <cctype>
#include <cmath>
#include <limits>

namespace eikonal::filters {
namespace {

Label defaultLabel(DefaultLabels defaults, std::size_t number) {
  return defaults == DefaultLabels::Counting ? static_cast<Label>(number + 1) : 1;
}

/// A name without case, spaces or marks: a table's headings come as " Label" or "start_time".
std::string bareName(const std::string& name) {
  std::string bare;
  for (const unsigned char letter : name) {
    if (letter < 128 && std::isalnum(letter) != 0) {
      bare += static_cast<char>(std::tolower(letter));
    }
  }
  return bare;
}

} // namespace

Label toLabel(double value) {
  if (!(std::abs(value) <= std::numeric_limits<Label>::max())) {
    throw Error("A seed has the label ", value, ". Use whole numbers that fit 32 bits.");
  }
  return static_cast<Label>(std::copysign(std::ceil(std::abs(value)), value));
}

const Array* seedArray(const DataSet& block, const char* name, Association association) {
  const bool isOfCells = association == Association::Cells;
  const Attributes& arrays = isOfCells ? block.cellData : block.pointData;
  const Array* found = arrays.find(name);
  for (const Array& array : arrays.arrays) {
    found = found == nullptr && bareName(array.name) == bareName(name) ? &array : found;
  }
  const Index count = isOfCells ? block.cellCount() : block.pointCount();
  const bool isText = std::count(arrays.textArrays.begin(), arrays.textArrays.end(), name) > 0;
  if (isText || (found != nullptr && (found->tuples != count || found->valueCount() != count))) {
    throw Error("The seeds' array \"", name, "\" must hold one number for each ",
                isOfCells ? "cell" : "point", ". Correct it, or rename it.");
  }
  return found;
}

Position positionOf(const Grid& grid, Index voxel) {
  return centreOf(grid.coordinates(voxel));
}

std::vector<Position> positionsOf(const std::vector<Seed>& seeds) {
  std::vector<Position> positions(seeds.size());
  std::transform(seeds.begin(), seeds.end(), positions.begin(),
                 [](const Seed& seed) { return seed.position; });
  return positions;
}

std::vector<WorldSeed> seedsOfDataSets(const DataSets& blocks, DefaultLabels defaults) {
  std::vector<WorldSeed> seeds;
  for (const auto& block : blocks) {
    const Array* times = seedArray(*block, "StartTime", Association::Points);
    const Array* labels = seedArray(*block, "Label", Association::Points);
    for (Index i = 0; i < block->pointCount(); ++i) {
      seeds.push_back(
          {placeAt(block->point(i)), times != nullptr ? times->at(i) : 0,
           labels != nullptr ? toLabel(labels->at(i)) : defaultLabel(defaults, seeds.size())});
    }
  }
  return seeds;
}

std::vector<WorldSeed> seedsAt(const std::vector<Place>& points) {
  return seedsOfLists(points, {}, {}, DefaultLabels::AllOne);
}

std::vector<WorldSeed> seedsOfLists(const std::vector<Place>& points,
                                    const std::vector<double>& times,
                                    const std::vector<int>& labels, DefaultLabels defaults) {
  for (const auto& [name, size] :
       {std::pair{"SeedTimes", times.size()}, std::pair{"SeedLabels", labels.size()}}) {
    if (size != 0 && size != points.size()) {
      throw Error(name, " has ", size, " values for ", points.size(),
                  " seed points. Give one for each point, or none.");
    }
  }
  std::vector<WorldSeed> seeds;
  for (std::size_t i = 0; i < points.size(); ++i) {
    seeds.push_back({points[i], times.empty() ? 0 : times[i],
                     labels.empty() ? defaultLabel(defaults, i) : labels[i]});
  }
  return seeds;
}

std::vector<Seed> seedsOfArray(const Field& field, Monitor& monitor) {
  const Grid grid = field.geometry().grid();
  std::vector<double> values(4096);
  const auto block = static_cast<Index>(values.size());
  std::vector<Seed> seeds;
  for (Index first = 0; first < grid.voxelCount(); first += block) {
    monitor.poll();
    const Range voxels{first, std::min(first + block, grid.voxelCount())};
    readVoxels(*field.array, voxels, values.data());
    for (Index i = 0; i < voxels.size(); ++i) {
      if (std::abs(values[i]) > 0 && !isFillValue(values[i])) {
        seeds.push_back({positionOf(grid, first + i), 0, toLabel(values[i])});
      }
    }
  }
  return seeds;
}

void checkIsPainted(const std::string& arrayName, Index seedCount) {
  if (seedCount == 0) {
    throw Error("There is no seed. \"", arrayName,
                "\" is zero everywhere: mark some voxels, or set SeedArray to None.");
  }
}

} // namespace eikonal::filters
