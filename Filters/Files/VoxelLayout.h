#pragma once

#include "Filters/Files/InputScan.h"

#include <functional>

namespace eikonal::filters {

/// How the values of a scan follow each other in its files.
struct VoxelLayout {
  enum Role { I, J, K, Step, Component };
  struct Axis {
    Role role;
    Index size;
  };

  std::vector<Axis> axes; ///< From fast to slow.
  int valueType = 0;
  bool swapped = false; ///< Whether the byte order is not this machine's.

  /// The product of the axes that have this role.
  Index sizeOf(Role role) const;
  double bytes() const;

  /// Gives a header its size, type and components. Throws Error if VTK cannot hold them.
  void fill(ScanHeader& header) const;

  template <typename Archive>
  void serialize(Archive& archive) {
    archive(axes, valueType, swapped);
  }
};

/// Whether this machine has the most significant byte first.
bool isBigEndian();

/// Fetches so many bytes, from this offset among all the values.
using ReadBytes = std::function<void(Index offset, Index count, char* bytes)>;

/// Puts the selected values in VTK's order. It asks for rising offsets, a little at a time.
vtkSmartPointer<vtkDataArray> readSelection(const VoxelLayout& layout, const Selection& selection,
                                            const ReadBytes& readBytes, Monitor& monitor);

} // namespace eikonal::filters
