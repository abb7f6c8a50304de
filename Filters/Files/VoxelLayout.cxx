#include "Filters/Files/VoxelLayout.h"

#include <vtkByteSwap.h>
#include <vtkDataArray.h>
#include <vtkEndian.h>

#include <cstring>

namespace eikonal::filters {
namespace {

/// The selected part of an axis, and the bytes from one index to the next in the file and the
/// array.
struct Slab {
  Index first;
  Index count;
  Index fileStride;
  Index arrayStride;
};

/// The fastest is that of a value's own bytes. Axes that can be copied as one are joined.
std::vector<Slab> slabsOf(const VoxelLayout& layout, const Selection& selection) {
  const Index valueBytes = vtkDataArray::GetDataTypeSize(layout.valueType);
  std::array<Index, 3> voxelStrides{valueBytes * layout.sizeOf(VoxelLayout::Component)};
  voxelStrides[1] = voxelStrides[0] * selection.count[0];
  voxelStrides[2] = voxelStrides[1] * selection.count[1];

  std::vector<Slab> slabs{{0, valueBytes, 1, 1}};
  Index fileStride = valueBytes;
  Index componentStride = valueBytes;
  for (const auto& [role, size] : layout.axes) {
    Slab slab{selection.step, 1, fileStride, 0};
    if (role == VoxelLayout::Component) {
      slab = {0, size, fileStride, componentStride};
      componentStride *= size;
    } else if (role != VoxelLayout::Step) {
      slab = {selection.first[role], selection.count[role], fileStride, voxelStrides[role]};
    }
    Slab& inner = slabs.back();
    if (inner.count * inner.fileStride == fileStride &&
        (slab.count == 1 || inner.count * inner.arrayStride == slab.arrayStride)) {
      inner.first = slab.first * inner.count;
      inner.count *= slab.count;
    } else {
      slabs.push_back(slab);
    }
    fileStride *= size;
  }
  return slabs;
}

class SlabReader {
public:
  SlabReader(std::vector<Slab> slabs, const ReadBytes& readBytes, int swapBytes, Monitor& monitor)
      : slabs_(std::move(slabs)), readBytes_(readBytes), swapBytes_(swapBytes), monitor_(monitor) {}

  void readAll(char* values) { read(slabs_.size() - 1, 0, values, 0, 1); }

private:
  /// So many bytes are read between two chances to abort.
  static constexpr Index chunkBytes = Index{1} << 20;

  /// This part of the work begins at `progress`, and is `share` of the whole.
  void read(std::size_t level, Index offset, char* to, double progress, double share) {
    const Slab& slab = slabs_[level];
    const Index atOnce = std::max<Index>(chunkBytes / slab.fileStride, 1);
    share /= static_cast<double>(slab.count);
    for (Index done = 0; done < slab.count; done += atOnce) {
      const double reached = progress + share * static_cast<double>(done);
      monitor_.report(reached);
      const Index start = offset + (slab.first + done) * slab.fileStride;
      char* target = to + done * slab.arrayStride;
      if (slab.fileStride > chunkBytes) {
        read(level - 1, start, target, reached, share);
        continue;
      }
      const Index count = std::min(atOnce, slab.count - done);
      chunk_.resize(count * slab.fileStride);
      readBytes_(start, count * slab.fileStride, chunk_.data());
      if (swapBytes_ > 1) {
        vtkByteSwap::SwapVoidRange(chunk_.data(), chunk_.size() / swapBytes_, swapBytes_);
      }
      copy(level, count, chunk_.data(), target);
    }
  }

  void copy(std::size_t level, Index count, const char* from, char* to) const {
    if (level == 0) {
      std::memcpy(to, from, count);
      return;
    }
    const Slab& slab = slabs_[level];
    const Slab& inner = slabs_[level - 1];
    for (Index n = 0; n < count; ++n) {
      copy(level - 1, inner.count, from + n * slab.fileStride + inner.first * inner.fileStride,
           to + n * slab.arrayStride);
    }
  }

  std::vector<Slab> slabs_;
  const ReadBytes& readBytes_;
  int swapBytes_;
  Monitor& monitor_;
  std::vector<char> chunk_;
};

} // namespace

Index VoxelLayout::sizeOf(Role role) const {
  double product = 1;
  for (const Axis& axis : axes) {
    product *= axis.role == role ? static_cast<double>(axis.size) : 1;
  }
  return static_cast<Index>(std::clamp(product, 0.0, 0x1p62));
}

double VoxelLayout::bytes() const {
  double bytes = vtkDataArray::GetDataTypeSize(valueType);
  for (const Axis& axis : axes) {
    bytes *= static_cast<double>(axis.size);
  }
  return bytes;
}

void VoxelLayout::fill(ScanHeader& header) const {
  for (const Axis& axis : axes) {
    if (axis.size < 1 || axis.size > VTK_INT_MAX) {
      throw Error("Its header is damaged: it claims ", axis.size, " values along an axis.");
    }
  }
  header.size = {sizeOf(I), sizeOf(J), sizeOf(K)};
  header.valueType = valueType;
  header.setComponents(sizeOf(Component));
}

bool isBigEndian() {
#ifdef VTK_WORDS_BIGENDIAN
  return true;
#else
  return false;
#endif
}

vtkSmartPointer<vtkDataArray> readSelection(const VoxelLayout& layout, const Selection& selection,
                                            const ReadBytes& readBytes, Monitor& monitor) {
  const auto components = static_cast<int>(layout.sizeOf(VoxelLayout::Component));
  auto values = allocateArray(layout.valueType, components, selection);
  SlabReader(slabsOf(layout, selection), readBytes, layout.swapped ? values->GetDataTypeSize() : 1,
             monitor)
      .readAll(static_cast<char*>(values->GetVoidPointer(0)));
  return values;
}

} // namespace eikonal::filters
