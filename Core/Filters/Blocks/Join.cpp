#include "Core/Filters/Blocks/Join.h"

#include "Core/Filters/Data/Values.h"
#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Threads.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace eikonal::filters {
namespace {

using Block = BlockGrid::Block;

enum class Part { WithGhosts, WithoutGhosts };

unsigned char hiddenFlag(Association association) {
  return association == Association::Cells ? ghost::hiddenCell : ghost::hiddenPoint;
}

/// A block's voxels of one association, within those of its grid.
class BlockVoxels {
public:
  BlockVoxels(const Block& block, const BlockGrid& grid, Association association)
      : arrays_(block.image->voxelArrays(association)), hidden_(hiddenFlag(association)),
        held_(grid.voxels(block.points, association)),
        whole_(grid.voxels(grid.outline().points, association)),
        flags_(block.image->on(association).flags(held_.voxelCount())) {
    const Coordinates toGrid = shifted(block.image->points, block.points.first).first;
    real_ = grid.voxels(shifted(block.image->realPoints(), toGrid), association);
  }

  const Box& held() const { return held_; }
  bool hasGhosts() const { return !(real_ == held_); }
  const std::vector<Array>& arrays() const { return arrays_; }

  /// The array of this one's name and number of components, or null.
  const Array* find(const Array& like) const {
    for (const Array& array : arrays_) {
      if (array.name == like.name && array.components == like.components) {
        return &array;
      }
    }
    return nullptr;
  }

  /// Calls `visit(inBlock, inWhole, count)` for each run of voxels that are not hidden.
  template <typename Visit>
  void forEachRun(Part part, Monitor& monitor, Visit visit) const {
    const auto isHidden = [this](unsigned char value) { return (value & hidden_) != 0; };
    const Box& box = part == Part::WithGhosts ? held_ : real_;
    box.forEachRow([&](const Coordinates& at) {
      monitor.poll();
      const Index row = held_.index(at);
      const Index end = row + box.size(0);
      for (Index first = row; first < end;) {
        const Index last =
            flags_ != nullptr ? std::find_if(flags_ + first, flags_ + end, isHidden) - flags_ : end;
        if (last > first) {
          visit(first, whole_.index(at) + first - row, last - first);
        }
        first = last + 1;
      }
    });
  }

private:
  std::vector<Array> arrays_;
  unsigned char hidden_;
  Box held_;
  Box whole_;
  const unsigned char* flags_;
  Box real_;
};

/// The blocks that have such voxels: a flat block has no cells of a grid that is not flat.
std::vector<BlockVoxels> voxelsOfBlocks(const BlockGrid& grid, Association association) {
  std::vector<BlockVoxels> blocks;
  for (const Block& block : grid.blocks()) {
    if (const BlockVoxels voxels(block, grid, association); !voxels.held().empty()) {
      blocks.push_back(voxels);
    }
  }
  return blocks;
}

/// The arrays that all blocks have, without their values. One whose type varies becomes double.
std::vector<Array> commonKinds(const std::vector<BlockVoxels>& blocks) {
  std::vector<Array> kinds;
  for (const Array& first : blocks.empty() ? std::vector<Array>{} : blocks[0].arrays()) {
    Array kind{first.name, first.type, first.components};
    const bool isCommon = std::all_of(blocks.begin(), blocks.end(), [&](const BlockVoxels& block) {
      const Array* array = block.find(kind);
      if (array != nullptr) {
        kind.type = array->type == kind.type ? kind.type : ValueType::Double;
        kind = array->has(Role::Scalars) ? kind.with(Role::Scalars) : kind;
      }
      return array != nullptr;
    });
    if (isCommon) {
      kinds.push_back(kind);
    }
  }
  // Of several that are some block's active scalars, the last counts.
  bool hasScalars = false;
  for (auto kind = kinds.rbegin(); kind != kinds.rend(); ++kind) {
    kind->roles = hasScalars ? 0 : kind->roles;
    hasScalars = hasScalars || kind->has(Role::Scalars);
  }
  return kinds;
}

/// Sets every byte, in steps between which the work can be aborted.
void fillBytes(Buffer<std::byte>& bytes, unsigned char value, Monitor& monitor) {
  forVoxels({0, bytes.size()}, monitor,
            [&](Range part) { std::memset(&bytes[part.first], value, part.size()); });
}

Attributes joinArrays(const BlockGrid& grid, Association association, Monitor& monitor) {
  const std::vector<BlockVoxels> blocks = voxelsOfBlocks(grid, association);
  const std::vector<Array> kinds = commonKinds(blocks);
  // The points' flags always count: a hidden point hides the cells around it too.
  if (kinds.empty() && association == Association::Cells) {
    return {};
  }

  // In double, since blocks that lie far apart can span more voxels than an Index can count.
  const Box whole = grid.voxels(grid.outline().points, association);
  double bytes = 1;
  for (const Array& kind : kinds) {
    bytes += static_cast<double>(kind.tupleBytes());
  }
  for (int axis = 0; axis < 3; ++axis) {
    bytes *= static_cast<double>(whole.size(axis));
  }
  requireMemory(bytes);

  Buffer<std::byte> flags(whole.voxelCount());
  fillBytes(flags, hiddenFlag(association), monitor);
  for (const BlockVoxels& block : blocks) {
    block.forEachRun(Part::WithGhosts, monitor, [&](Index, Index inWhole, Index count) {
      std::memset(&flags[inWhole], 0, count);
    });
  }
  const bool hasGaps = std::memchr(flags.data(), hiddenFlag(association), flags.size()) != nullptr;

  Attributes joined;
  for (const Array& kind : kinds) {
    const Index size = kind.tupleBytes();
    Buffer<std::byte> values(whole.voxelCount() * size);
    if (hasGaps) {
      fillBytes(values, 0, monitor);
    }
    const auto paste = [&](const BlockVoxels& block, Part part) {
      const Array own = block.find(kind)->as(kind.type);
      block.forEachRun(part, monitor, [&](Index inBlock, Index inWhole, Index count) {
        std::memcpy(&values[inWhole * size], own.bytes() + inBlock * size, count * size);
      });
    };
    for (const BlockVoxels& block : blocks) {
      if (block.hasGhosts()) {
        paste(block, Part::WithGhosts);
      }
    }
    for (const BlockVoxels& block : blocks) {
      paste(block, Part::WithoutGhosts);
    }
    joined.arrays.push_back(kind.holding(std::move(values)));
  }
  if (hasGaps) {
    joined.ghosts = Array{ghost::arrayName, ValueType::UInt8}.holding(std::move(flags));
  }
  return joined;
}

Index countDifferent(const std::vector<double>& a, const std::vector<double>& b) {
  // Of the row's largest value. Blocks that were computed apart round their shared points apart.
  constexpr double rounding = 1e-4;
  double largest = 0;
  for (const double value : a) {
    largest = std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
  }
  Index count = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    count += std::isnan(a[i]) != std::isnan(b[i]) || std::abs(a[i] - b[i]) > rounding * largest;
  }
  return count;
}

} // namespace

ImagePtr joinBlocks(const BlockGrid& grid, Monitor& monitor) {
  const ImagePtr& first = grid.blocks().front().image;
  if (grid.blocks().size() == 1) {
    return first;
  }
  auto joined = std::make_shared<Image>(grid.outline());
  joined->fields = first->fields;
  joined->cellData = joinArrays(grid, Association::Cells, monitor);
  joined->pointData = joinArrays(grid, Association::Points, monitor);
  return joined;
}

Index countOverruled(const BlockGrid& grid, const Field& joined, Monitor& monitor) {
  if (!joined || grid.blocks().size() == 1) {
    return 0;
  }
  const Array& whole = *joined.array;
  const Index size = whole.tupleBytes();
  Index overruled = 0;
  for (const BlockVoxels& block : voxelsOfBlocks(grid, joined.association)) {
    const Array values = block.find(whole)->as(whole.type);
    block.forEachRun(Part::WithoutGhosts, monitor, [&](Index inBlock, Index inWhole, Index count) {
      if (std::memcmp(values.bytes() + inBlock * size, whole.bytes() + inWhole * size,
                      count * size) != 0) {
        std::vector<double> own(count);
        std::vector<double> used(count);
        readVoxels(values, {inBlock, inBlock + count}, own.data());
        readVoxels(whole, {inWhole, inWhole + count}, used.data());
        overruled += countDifferent(own, used);
      }
    });
  }
  return overruled;
}

} // namespace eikonal::filters
