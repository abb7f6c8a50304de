#include "Filters/Support/Seeds.h"

#include "Core/Runtime/Threads.h"
#include "Filters/Support/Values.h"
#include "Filters/Support/Walls.h"

#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>

#include <cctype>
#include <cmath>
#include <limits>
#include <string_view>

namespace eikonal::filters {
namespace {

Label defaultLabel(DefaultLabels defaults, std::size_t number) {
  return defaults == DefaultLabels::Counting ? static_cast<Label>(number + 1) : 1;
}

/// A name without case, spaces or marks: a table's headings come as " Label" or "start_time".
std::string bareName(const char* name) {
  std::string bare;
  for (const unsigned char letter : std::string_view(name != nullptr ? name : "")) {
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

vtkDataArray* seedArray(vtkDataSet* block, const char* name, int attribute) {
  vtkDataSetAttributes* arrays = block->GetAttributes(attribute);
  vtkAbstractArray* found = arrays->GetAbstractArray(name);
  for (int i = 0; found == nullptr && i < arrays->GetNumberOfArrays(); ++i) {
    found = bareName(arrays->GetArrayName(i)) == bareName(name) ? arrays->GetArray(i) : nullptr;
  }
  vtkDataArray* numbers = vtkDataArray::SafeDownCast(found);
  if (found != nullptr && (numbers == nullptr ||
                           numbers->GetNumberOfValues() != block->GetNumberOfElements(attribute))) {
    throw Error("The seeds' array \"", name, "\" must hold one number for each ",
                attribute == vtkDataObject::CELL ? "cell" : "point", ". Correct it, or rename it.");
  }
  return numbers;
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

bool hasSeedLabels(vtkDataSet* block) {
  return seedArray(block, "Label", vtkDataObject::POINT) != nullptr;
}

std::vector<WorldSeed> seedsOfDataSet(vtkDataObject* data, DefaultLabels defaults) {
  std::vector<WorldSeed> seeds;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(data)) {
    vtkDataArray* times = seedArray(block, "StartTime", vtkDataObject::POINT);
    vtkDataArray* labels = seedArray(block, "Label", vtkDataObject::POINT);
    for (vtkIdType i = 0; i < block->GetNumberOfPoints(); ++i) {
      WorldSeed seed{{},
                     times != nullptr ? times->GetComponent(i, 0) : 0,
                     labels != nullptr ? toLabel(labels->GetComponent(i, 0))
                                       : defaultLabel(defaults, seeds.size())};
      block->GetPoint(i, seed.point.data());
      seeds.push_back(seed);
    }
  }
  return seeds;
}

std::vector<WorldSeed> seedsOfLists(const std::vector<double>& coordinates,
                                    const std::vector<double>& times,
                                    const std::vector<int>& labels, DefaultLabels defaults) {
  const std::vector<Point> points = pointsOf(coordinates, "SeedPoints");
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
    readVoxels(field.array, voxels, values.data());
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

Screen::Screen(const Geometry& geometry, IsOpen isOpen, std::string noun, const Messages& messages)
    : geometry_(geometry), isOpen_(std::move(isOpen)), noun_(std::move(noun)), messages_(messages) {
}

std::optional<Position> Screen::admit(const Point& point) {
  const std::optional<Position> position = geometry_.locate(point);
  if (!position) {
    ++outside_;
    skip(point, "outside the image, which spans " + geometry_.describeBounds());
  }
  return position && admit(*position) ? position : std::nullopt;
}

bool Screen::admit(const Position& position) {
  if (nearestOpenCorner(geometry_.grid(), position, isOpen_)) {
    ++admitted_;
    return true;
  }
  ++walled_;
  skip(geometry_.toWorld(position),
       "in a wall: every voxel around it is masked, or has no usable value");
  return false;
}

std::vector<Seed> Screen::admit(const std::vector<WorldSeed>& given) {
  std::vector<Seed> seeds;
  for (const WorldSeed& seed : given) {
    if (const std::optional<Position> position = admit(seed.point)) {
      seeds.push_back({*position, seed.time, seed.label});
    }
  }
  return seeds;
}

void Screen::countUnseen(Index admitted, Index walled) {
  admitted_ += admitted;
  walled_ += walled;
}

void Screen::skip(const Point& point, const std::string& cause) {
  if (outside_ + walled_ <= mostWarnings) {
    messages_.warn("The ", noun_, " at ", describe(point), " is skipped. It lies ", cause, ".");
  }
}

void Screen::summarise() const {
  if (outside_ + walled_ > mostWarnings) {
    messages_.warn("In all, ", outside_, " ", noun_, "s outside the image and ", walled_,
                   " in walls are skipped.");
  }
}

void Screen::finish() const {
  summarise();
  if (admitted_ > 0) {
    return;
  }
  if (walled_ == 0) {
    throw Error("Every ", noun_,
                " is outside the image. Move one inside its bounds: ", geometry_.describeBounds(),
                ".");
  }
  throw Error("Every ", noun_, outside_ > 0 ? " inside the image" : "",
              " is in a wall. Move one to a voxel that has a positive speed and is not masked.");
}

CentralVoxel centralVoxel(const Grid& grid, const Box& box, const Field& field, bool anyValue,
                          double share) {
  Coordinates middle{};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    middle[axis] = static_cast<Index>(static_cast<double>(grid.size[axis]) * share);
  }
  CentralVoxel best{std::numeric_limits<double>::infinity(), 0, grid.index(middle)};
  if (box.empty()) {
    return best;
  }
  const auto isUsable = [&](double value) {
    return std::isfinite(value) && (anyValue || value > 0);
  };
  const auto squared = [&](int axis, Index place) {
    return std::pow(static_cast<double>(place - middle[axis]) * grid.spacing[axis], 2);
  };
  Coordinates nearest{};
  for (int axis = 0; axis < 3; ++axis) {
    nearest[axis] = std::clamp(middle[axis], box.first[axis], box.last[axis] - 1);
  }

  // Rows are searched from the nearest one on, so that nearly all are too far to be read.
  const Walls walls(field, {});
  std::vector<double> values(box.size(0));
  const Index start = box.index(nearest) / box.size(0) * box.size(0);
  const Index middleRow = grid.index(middle) - middle[0];
  for (Index i = 0; i < box.voxelCount(); i += box.size(0)) {
    const Index first = (start + i) % box.voxelCount();
    Coordinates at = box.coordinates(first);
    const double toRow = squared(1, at[1]) + squared(2, at[2]);
    if (toRow + squared(0, nearest[0]) > best.distance) {
      continue;
    }
    readVoxels(field.array, {first, first + box.size(0)}, values.data());
    walls.mark(first, values, std::nan(""));
    for (const double value : values) {
      if (isUsable(value)) {
        const Index voxel = grid.index(at);
        const Index order = (voxel - middleRow + grid.voxelCount()) % grid.voxelCount();
        best = std::min(best, {toRow + squared(0, at[0]), order, voxel});
      }
      ++at[0];
    }
  }
  return best;
}

Point centralPoint(const Field& field, bool anyValue, double share) {
  const Geometry geometry = field.geometry();
  const Grid& grid = geometry.grid();
  return geometry.toWorld(
      positionOf(grid, centralVoxel(grid, Box::of(grid), field, anyValue, share).voxel));
}

} // namespace eikonal::filters
