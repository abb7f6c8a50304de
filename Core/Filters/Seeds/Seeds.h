#pragma once

#include "Core/Filters/Data/DataSet.h"
#include "Core/Filters/Data/Field.h"
#include "Core/Filters/Data/Messages.h"
#include "Core/Grid/Corners.h"
#include "Core/Problem.h"

namespace eikonal::filters {

/// A seed as the user gave it.
struct WorldSeed {
  Place point{};
  double time = 0;
  Label label = 1;
};

/// The labels of seeds that were given none.
enum class DefaultLabels { Counting, AllOne };

/// The centre of a voxel.
Position positionOf(const Grid& grid, Index voxel);

std::vector<Position> positionsOf(const std::vector<Seed>& seeds);

/// A fraction rounds away from zero, which stands for no label. Throws Error beyond 32 bits.
Label toLabel(double value);

/// The seeds' array of this name, or else their numbers of a like name, or else null.
const Array* seedArray(const DataSet& block, const char* name, Association association);

/// The points of a data set or of its blocks, with their `StartTime` and `Label` arrays if present.
std::vector<WorldSeed> seedsOfDataSets(const DataSets& blocks, DefaultLabels defaults);

/// Points that are screened as seeds are, and have no time or label of their own.
std::vector<WorldSeed> seedsAt(const std::vector<Place>& points);

/// Throws Error unless `times` and `labels` are empty or have an entry for each point.
std::vector<WorldSeed> seedsOfLists(const std::vector<Place>& points,
                                    const std::vector<double>& times,
                                    const std::vector<int>& labels, DefaultLabels defaults);

/// A seed at every voxel that is neither zero nor missing, whose value is its label.
std::vector<Seed> seedsOfArray(const Field& field, Monitor& monitor);

/// Throws Error if a seed array gave no seed.
void checkIsPainted(const std::string& arrayName, Index seedCount);

} // namespace eikonal::filters
