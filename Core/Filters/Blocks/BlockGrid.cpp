#include "Core/Filters/Blocks/BlockGrid.h"

#include "Core/Runtime/Memory.h"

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

BlockGrid::BlockGrid(std::size_t number, const ImagePtr& first)
    : outline_{first->points, first->frame}, blocks_{{number, first, first->points}} {
  for (int axis = 0; axis < 3; ++axis) {
    double& spacing = outline_.frame.spacing[axis];
    spacing = spacing == 0 && first->points.size(axis) == 1 ? 1 : spacing;
  }
}

std::optional<Box> BlockGrid::place(const Image& block, Association association) const {
  const Box& own = block.points;
  const Affine toWorld = block.frame.indexToWorld();
  const Affine toGrid = outline_.frame.indexToWorld().inverse();
  Coordinates offset{};
  // The first point, and the last along each axis, fix all the others.
  for (int along = -1; along < 3; ++along) {
    Point index{};
    for (int axis = 0; axis < 3; ++axis) {
      index[axis] = static_cast<double>(axis == along ? own.last[axis] - 1 : own.first[axis]);
    }
    const Point onGrid = toGrid.apply(toWorld.apply(index));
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
    const Box& points = blocks[number]->points;
    const auto isLong = [&](int axis) { return points.size(axis) > 1 ? 1 : 0; };
    return std::pair{isLong(0) + isLong(1) + isLong(2), points.voxelCount()};
  };
  std::vector<std::size_t> numbers(blocks.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::stable_sort(numbers.begin(), numbers.end(),
                   [&](auto a, auto b) { return bulk(a) > bulk(b); });

  std::vector<BlockGrid> grids;
  for (const std::size_t number : numbers) {
    const ImagePtr& block = blocks[number];
    std::optional<Box> points;
    for (auto grid = grids.begin(); !points && grid != grids.end(); ++grid) {
      points = !block->points.empty() ? grid->place(*block, association) : std::nullopt;
      if (points) {
        grid->blocks_.push_back({number, block, *points});
        grid->outline_.points = hull(grid->outline_.points, *points);
        requireRoomForOutline(grid->outline_.points);
      }
    }
    if (!points && !block->points.empty()) {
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
  const Box& whole = outline_.points;
  for (int axis = 0; axis < 3 && association == Association::Cells; ++axis) {
    voxels.last[axis] -= whole.size(axis) > 1 ? 1 : 0;
  }
  return voxels.empty() ? Box{} : voxels;
}

Array BlockGrid::partOf(const Array& array, Association association, const Block& block) const {
  const Box whole = voxels(outline_.points, association);
  const Box part = voxels(block.points, association);
  if (part == whole) {
    return array;
  }
  requireMemory(static_cast<double>(part.voxelCount() * array.tupleBytes()));
  Buffer<std::byte> bytes(part.voxelCount() * array.tupleBytes());
  copyPart(part, array.as(array.type).data, whole, bytes.data(), part, array.tupleBytes());
  return array.holding(std::move(bytes));
}

} // namespace eikonal::filters
