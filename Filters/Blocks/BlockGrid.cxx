#include "Filters/Blocks/BlockGrid.h"

#include "Core/Runtime/Memory.h"
#include "Filters/Support/Extents.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace eikonal::filters {
namespace {

/// In voxels. Files hold each block's origin as a float, or to six digits.
constexpr double placeTolerance = 0.01;

/// An extent is of 32-bit numbers, and so are the differences between them.
constexpr double farthestIndex = 1e9;

/// Joining will take a byte for each point at least. ParaView 6 also lists the coordinates along
/// each axis, as soon as an image has an extent.
void requireRoomForOutline(const Box& points) {
  double count = 1;
  double coordinates = 0;
  for (int axis = 0; axis < 3; ++axis) {
    count *= static_cast<double>(points.size(axis));
    coordinates += static_cast<double>(points.size(axis));
  }
  requireMemory(count + coordinates * sizeof(double));
}

} // namespace

BlockGrid::BlockGrid(std::size_t number, vtkImageData* first)
    : outline_(vtkSmartPointer<vtkImageData>::New()), blocks_{{number, first, boxOfPoints(first)}} {
  setPoints(outline_, blocks_.front().points);
  setFrame(outline_, frameOf(first));
  Point spacing{};
  for (int axis = 0; axis < 3; ++axis) {
    const double given = first->GetSpacing()[axis];
    spacing[axis] = given == 0 && blocks_.front().points.size(axis) == 1 ? 1 : given;
  }
  outline_->SetSpacing(spacing.data());
}

std::optional<Box> BlockGrid::place(vtkImageData* block, Association association) const {
  const Box own = boxOfPoints(block);
  Coordinates offset{};
  // The first point, and the last along each axis, fix all the others.
  for (int along = -1; along < 3; ++along) {
    Point index{};
    for (int axis = 0; axis < 3; ++axis) {
      index[axis] = static_cast<double>(axis == along ? own.last[axis] - 1 : own.first[axis]);
    }
    Point world{};
    Point onGrid{};
    block->TransformContinuousIndexToPhysicalPoint(index.data(), world.data());
    outline_->TransformPhysicalPointToContinuousIndex(world.data(), onGrid.data());
    for (int axis = 0; axis < 3; ++axis) {
      if (!(std::abs(onGrid[axis]) < farthestIndex)) {
        return std::nullopt;
      }
      offset[axis] = along < 0 ? std::llround(index[axis] - onGrid[axis]) : offset[axis];
      if (std::abs(index[axis] - onGrid[axis] - static_cast<double>(offset[axis])) >
          placeTolerance) {
        return std::nullopt;
      }
    }
  }

  const Box points = shifted(own, offset);
  const Box& other = blocks_.front().points;
  for (int axis = 0; axis < 3 && association == Association::Cells; ++axis) {
    if ((points.size(axis) == 1 || other.size(axis) == 1) &&
        (points.first[axis] != other.first[axis] || points.last[axis] != other.last[axis])) {
      return std::nullopt;
    }
  }
  return points;
}

std::vector<BlockGrid> BlockGrid::sort(const Images& blocks, Association association) {
  // The largest block lays a grid down: it knows the spacing best, and on the most axes.
  const auto bulk = [&](std::size_t number) {
    return std::pair{blocks[number]->GetDataDimension(), blocks[number]->GetNumberOfPoints()};
  };
  std::vector<std::size_t> numbers(blocks.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::stable_sort(numbers.begin(), numbers.end(),
                   [&](auto a, auto b) { return bulk(a) > bulk(b); });

  std::vector<BlockGrid> grids;
  for (const std::size_t number : numbers) {
    vtkImageData* block = blocks[number];
    std::optional<Box> points;
    for (auto grid = grids.begin(); !points && grid != grids.end(); ++grid) {
      points = block->GetNumberOfPoints() > 0 ? grid->place(block, association) : std::nullopt;
      if (points) {
        grid->blocks_.push_back({number, block, *points});
        const Box whole = hull(boxOfPoints(grid->outline_), *points);
        requireRoomForOutline(whole);
        setPoints(grid->outline_, whole);
      }
    }
    if (!points && block->GetNumberOfPoints() > 0) {
      grids.push_back(BlockGrid(number, block));
    }
  }

  const auto isBefore = [](const Block& a, const Block& b) { return a.number < b.number; };
  for (BlockGrid& grid : grids) {
    std::sort(grid.blocks_.begin(), grid.blocks_.end(), isBefore);
  }
  std::sort(grids.begin(), grids.end(), [&](const BlockGrid& a, const BlockGrid& b) {
    return isBefore(a.blocks_.front(), b.blocks_.front());
  });
  return grids;
}

Box BlockGrid::voxels(const Box& points, Association association) const {
  Box voxels = points;
  const Box whole = boxOfPoints(outline_);
  for (int axis = 0; axis < 3 && association == Association::Cells; ++axis) {
    voxels.last[axis] -= whole.size(axis) > 1 ? 1 : 0;
  }
  return voxels.empty() ? Box{} : voxels;
}

} // namespace eikonal::filters
