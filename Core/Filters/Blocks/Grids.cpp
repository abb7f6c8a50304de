#include "Core/Filters/Blocks/Grids.h"

#include "Core/Filters/Blocks/Join.h"

namespace eikonal::filters {
namespace {

std::vector<BlockGrid> gridsOf(const Images& blocks, const Choice& main) {
  const auto first = std::find_if(blocks.begin(), blocks.end(),
                                  [](const ImagePtr& block) { return !block->points.empty(); });
  return BlockGrid::sort(blocks,
                         likelyField(first != blocks.end() ? *first : nullptr, main).association);
}

std::string describePlace(const BlockGrid& grid) {
  const Image& outline = grid.outline();
  const Affine toWorld = outline.frame.indexToWorld();
  const std::array<int, 6> extent = extentOf(outline.points);
  Point low{};
  Point high{};
  for (unsigned corner = 0; corner < 8; ++corner) {
    const auto end = [&](unsigned axis) -> double {
      return extent[2 * axis + (corner >> axis & 1U)];
    };
    const Point point = toWorld.apply({end(0), end(1), end(2)});
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = corner == 0 ? point[axis] : std::min(low[axis], point[axis]);
      high[axis] = corner == 0 ? point[axis] : std::max(high[axis], point[axis]);
    }
  }
  return text("from ", describe(low), " to ", describe(high));
}

/// Joining drops an array that some blocks lack, and the filter might then pick another.
void checkArraysOfBlocks(const Choices& choices, const BlockGrid& grid, const Field& main) {
  for (const BlockGrid::Block& block : grid.blocks()) {
    const Field own = likelyField(block.image, choices.front());
    if (own && !(main && own.name() == main.name() && own.association == main.association)) {
      throw Error("A block would use the array \"", own.name(), "\", which another block lacks or ",
                  "does not have as its active scalars. Choose an array that all blocks have.");
    }
    for (const Choice& choice : choices) {
      const std::string& name = choice.name;
      if (!name.empty() && block.image->hasArray(name) && !main.image->hasArray(name)) {
        throw Error("Only some blocks have the array \"", name,
                    "\". Choose an array that all blocks have.");
      }
    }
  }
}

void checkGrids(const Blocks& blocks, std::size_t gridCount, const Messages& messages) {
  if (gridCount == 0) {
    throw Error("No block of the input is an image with at least one voxel. ",
                "Give the filter images, or apply Resample To Image first.");
  }
  if (gridCount > 1 && blocks.isForFile) {
    throw Error("The blocks lie on ", gridCount, " different grids, and a file holds one image. ",
                "Apply Extract Block or Resample To Image first.");
  }
  if (blocks.isFirstPass && blocks.otherCount > 0) {
    messages.warn(blocks.otherCount,
                  blocks.otherCount == 1 ? " block is not an image, and takes"
                                         : " blocks are not images, and take",
                  " no part.");
  }
  if (blocks.isFirstPass && gridCount > 1) {
    messages.warn("The blocks lie on ", gridCount, " different grids, which are solved each ",
                  "alone: no front crosses between them. Resample To Image makes them one.");
  }
}

ImagePtr checkedJoin(const BlockGrid& grid, const Choices& choices, Messages& messages) {
  ImagePtr joined = joinBlocks(grid, messages.monitor());
  const Field main = likelyField(joined, choices.front());
  checkArraysOfBlocks(choices, grid, main);
  if (const Index count = countOverruled(grid, main, messages.monitor()); count > 0) {
    messages.warn("The blocks overlap, and differ in ", count, count == 1 ? " value" : " values",
                  " of \"", main.name(), "\". The last block counts there.");
  }
  return joined;
}

} // namespace

void forEachGrid(const Blocks& blocks, Messages& messages, const GridWork& work) {
  const std::vector<BlockGrid> grids = gridsOf(blocks.images, blocks.choices.front());
  checkGrids(blocks, grids.size(), messages);
  const auto count = static_cast<int>(grids.size());
  std::vector<std::pair<int, std::string>> failures;
  for (int number = 0; number < count; ++number) {
    try {
      work(number, count, grids[number], checkedJoin(grids[number], blocks.choices, messages));
    } catch (const Error& error) {
      failures.emplace_back(number, error.what());
    }
  }
  if (failures.size() == grids.size()) {
    throw Error(failures.front().second);
  }
  for (const auto& [number, cause] : failures) {
    messages.warn("The blocks ", describePlace(grids[number]), " have no result. ", cause);
  }
}

ImagePtr joinFirstGrid(const Images& blocks, const Choice& main) {
  const std::vector<BlockGrid> grids = gridsOf(blocks, main);
  Monitor monitor;
  return grids.empty() ? std::make_shared<Image>() : joinBlocks(grids.front(), monitor);
}

} // namespace eikonal::filters
