#include "Filters/Blocks/Join.h"

#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Threads.h"
#include "Filters/Parallel/Arrays.h"
#include "Filters/Support/Extents.h"
#include "Filters/Support/Values.h"

#include <vtkDataSetAttributes.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace eikonal::filters {
namespace {

using Block = BlockGrid::Block;

enum class Part { WithGhosts, WithoutGhosts };

unsigned char hiddenFlag(Association association) {
  return association == Association::Cells ? unsigned{vtkDataSetAttributes::HIDDENCELL}
                                           : unsigned{vtkDataSetAttributes::HIDDENPOINT};
}

std::byte* bytesOf(vtkAbstractArray* array) {
  return static_cast<std::byte*>(array->GetVoidPointer(0));
}

/// A block's voxels of one association, within those of its grid.
class BlockVoxels {
public:
  BlockVoxels(const Block& block, const BlockGrid& grid, Association association)
      : attributes_(attributesOf(block.image, association)), hidden_(hiddenFlag(association)),
        held_(grid.voxels(block.points, association)),
        whole_(grid.voxels(boxOfPoints(grid.outline()), association)) {
    const Coordinates toGrid = shifted(boxOfPoints(block.image), block.points.first).first;
    real_ = grid.voxels(shifted(realPoints(block.image), toGrid), association);
  }

  const Box& held() const { return held_; }
  bool hasGhosts() const { return !(real_ == held_); }
  std::vector<vtkDataArray*> arrays() const { return voxelArrays(attributes_, held_); }
  bool isScalars(vtkDataArray* array) const { return array == attributes_->GetScalars(); }

  /// The array of this name and number of components, or null.
  vtkDataArray* find(const ArrayKind& kind) const {
    for (vtkDataArray* array : arrays()) {
      if (const ArrayKind own = ArrayKind::of(array);
          own.name == kind.name && own.components == kind.components) {
        return array;
      }
    }
    return nullptr;
  }

  /// Calls `visit(inBlock, inWhole, count)` for each run of voxels that are not hidden.
  template <typename Visit>
  void forEachRun(Part part, Monitor& monitor, Visit visit) const {
    vtkUnsignedCharArray* ghosts = attributes_->GetGhostArray();
    const unsigned char* flags =
        ghosts != nullptr && ghosts->GetNumberOfValues() == held_.voxelCount()
            ? ghosts->GetPointer(0)
            : nullptr;
    const auto isHidden = [this](unsigned char value) { return (value & hidden_) != 0; };
    const Box& box = part == Part::WithGhosts ? held_ : real_;
    box.forEachRow([&](const Coordinates& at) {
      monitor.poll();
      const Index row = held_.index(at);
      const Index end = row + box.size(0);
      for (Index first = row; first < end;) {
        const Index last =
            flags != nullptr ? std::find_if(flags + first, flags + end, isHidden) - flags : end;
        if (last > first) {
          visit(first, whole_.index(at) + first - row, last - first);
        }
        first = last + 1;
      }
    });
  }

private:
  vtkDataSetAttributes* attributes_;
  unsigned char hidden_;
  Box held_;
  Box whole_;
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

/// The arrays that all blocks have. One whose type varies becomes double.
std::vector<ArrayKind> commonKinds(const std::vector<BlockVoxels>& blocks) {
  std::vector<ArrayKind> kinds;
  for (vtkDataArray* first : blocks.empty() ? std::vector<vtkDataArray*>{} : blocks[0].arrays()) {
    ArrayKind kind = ArrayKind::of(first);
    const bool isCommon = std::all_of(blocks.begin(), blocks.end(), [&](const BlockVoxels& block) {
      vtkDataArray* array = block.find(kind);
      if (array != nullptr) {
        kind.type = ArrayKind::of(array).type == kind.type ? kind.type : VTK_DOUBLE;
        kind.isScalars = kind.isScalars || block.isScalars(array);
      }
      return array != nullptr;
    });
    if (isCommon) {
      kinds.push_back(kind);
    }
  }
  return kinds;
}

/// A block's values of this kind, one after another.
vtkSmartPointer<vtkAbstractArray> valuesIn(const BlockVoxels& block, const ArrayKind& kind) {
  vtkDataArray* array = block.find(kind);
  if (ArrayKind::of(array).type == kind.type) {
    return contiguous(array);
  }
  auto copy = kind.allocate(0);
  copy->DeepCopy(array);
  return copy;
}

/// Sets every byte of an array, in steps between which the work can be aborted.
void fillBytes(vtkAbstractArray* array, unsigned char value, Monitor& monitor) {
  forVoxels({0, array->GetNumberOfValues() * array->GetDataTypeSize()}, monitor,
            [&](Range part) { std::memset(bytesOf(array) + part.first, value, part.size()); });
}

void joinArrays(const BlockGrid& grid, Association association, vtkImageData* joined,
                Monitor& monitor) {
  const std::vector<BlockVoxels> blocks = voxelsOfBlocks(grid, association);
  const std::vector<ArrayKind> kinds = commonKinds(blocks);
  // The points' flags always count: a hidden point hides the cells around it too.
  if (kinds.empty() && association == Association::Cells) {
    return;
  }

  // In double, since blocks that lie far apart can span more voxels than an Index can count.
  const Box whole = grid.voxels(boxOfPoints(joined), association);
  double bytes = 1;
  for (const ArrayKind& kind : kinds) {
    bytes += static_cast<double>(kind.tupleBytes());
  }
  for (int axis = 0; axis < 3; ++axis) {
    bytes *= static_cast<double>(whole.size(axis));
  }
  requireMemory(bytes);

  const ArrayKind flagKind{vtkDataSetAttributes::GhostArrayName(), VTK_UNSIGNED_CHAR};
  const auto flags = flagKind.allocate(whole.voxelCount());
  fillBytes(flags, hiddenFlag(association), monitor);
  for (const BlockVoxels& block : blocks) {
    block.forEachRun(Part::WithGhosts, monitor, [&](Index, Index inWhole, Index count) {
      std::memset(bytesOf(flags) + inWhole, 0, count);
    });
  }
  const bool hasGaps =
      std::memchr(bytesOf(flags), hiddenFlag(association), whole.voxelCount()) != nullptr;

  vtkDataSetAttributes* attributes = attributesOf(joined, association);
  for (const ArrayKind& kind : kinds) {
    const auto array = kind.allocate(whole.voxelCount());
    if (hasGaps) {
      fillBytes(array, 0, monitor);
    }
    const Index size = kind.tupleBytes();
    const auto paste = [&](const BlockVoxels& block, Part part) {
      const auto values = valuesIn(block, kind);
      block.forEachRun(part, monitor, [&](Index inBlock, Index inWhole, Index count) {
        std::memcpy(bytesOf(array) + inWhole * size, bytesOf(values) + inBlock * size,
                    count * size);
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
    kind.addTo(attributes, array);
  }
  if (hasGaps) {
    attributes->AddArray(flags);
  }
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

vtkSmartPointer<vtkImageData> joinBlocks(const BlockGrid& grid, Monitor& monitor) {
  auto joined = vtkSmartPointer<vtkImageData>::New();
  vtkImageData* first = grid.blocks().front().image;
  if (grid.blocks().size() == 1) {
    joined->ShallowCopy(first);
    return joined;
  }
  joined->CopyStructure(grid.outline());
  joined->GetFieldData()->ShallowCopy(first->GetFieldData());
  joinArrays(grid, Association::Cells, joined, monitor);
  joinArrays(grid, Association::Points, joined, monitor);
  return joined;
}

Index countOverruled(const BlockGrid& grid, const Field& joined, Monitor& monitor) {
  if (!joined || grid.blocks().size() == 1) {
    return 0;
  }
  const ArrayKind kind = ArrayKind::of(joined.array);
  const Index size = kind.tupleBytes();
  Index overruled = 0;
  for (const BlockVoxels& block : voxelsOfBlocks(grid, joined.association)) {
    const auto values = valuesIn(block, kind);
    block.forEachRun(Part::WithoutGhosts, monitor, [&](Index inBlock, Index inWhole, Index count) {
      if (std::memcmp(bytesOf(values) + inBlock * size, bytesOf(joined.array) + inWhole * size,
                      count * size) != 0) {
        std::vector<double> own(count);
        std::vector<double> used(count);
        readVoxels(vtkDataArray::SafeDownCast(values), {inBlock, inBlock + count}, own.data());
        readVoxels(joined.array, {inWhole, inWhole + count}, used.data());
        overruled += countDifferent(own, used);
      }
    });
  }
  return overruled;
}

vtkSmartPointer<vtkImageData> additionsTo(const Block& block, const BlockGrid& grid,
                                          vtkImageData* joined, vtkImageData* result) {
  const auto isNew = [](vtkAbstractArray* array, vtkFieldData* before) {
    for (int i = 0; i < before->GetNumberOfArrays(); ++i) {
      if (before->GetAbstractArray(i) == array) {
        return false;
      }
    }
    return true;
  };
  auto additions = vtkSmartPointer<vtkImageData>::New();
  additions->SetExtent(block.image->GetExtent());
  for (const Association association : {Association::Points, Association::Cells}) {
    const Box whole = grid.voxels(boxOfPoints(joined), association);
    const Box part = grid.voxels(block.points, association);
    vtkDataSetAttributes* attributes = attributesOf(result, association);
    for (vtkDataArray* array : voxelArrays(attributes, whole)) {
      if (isNew(array, attributesOf(joined, association)) && !part.empty()) {
        const ArrayKind kind = ArrayKind::of(array, array == attributes->GetScalars());
        vtkSmartPointer<vtkAbstractArray> cut = array;
        if (!(part == whole)) {
          requireMemory(static_cast<double>(part.voxelCount() * kind.tupleBytes()));
          cut = kind.allocate(part.voxelCount());
          copyPart(part, bytesOf(contiguous(array)), whole, bytesOf(cut), part, kind.tupleBytes());
        }
        kind.addTo(attributesOf(additions, association), cut);
      }
    }
  }
  vtkFieldData* fields = result->GetFieldData();
  for (int i = 0; i < fields->GetNumberOfArrays(); ++i) {
    if (isNew(fields->GetAbstractArray(i), joined->GetFieldData())) {
      additions->GetFieldData()->AddArray(fields->GetAbstractArray(i));
    }
  }
  return additions;
}

} // namespace eikonal::filters
