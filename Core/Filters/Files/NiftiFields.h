#pragma once

#include "Core/Filters/Data/Affine.h"
#include "Core/Grid/Grid.h"

#include <vector>

namespace eikonal::filters::nifti {

/// The fields of a header that Eikonal uses, under the names of the standard.
struct Fields {
  /// The longer of the two versions' headers.
  static constexpr int mostBytes = 540;

  int version = 1;
  bool swapped = false; ///< Whether the byte order is not this machine's.

  std::array<Index, 8> dim{};
  std::array<double, 8> pixdim{};
  int datatype = 0;
  int bitpix = 0;
  int intentCode = 0;
  double voxOffset = 0;
  double sclSlope = 0;
  double sclInter = 0;
  int xyztUnits = 0;
  double toffset = 0;
  int qformCode = 0;
  int sformCode = 0;
  Point quatern{};
  Point qoffset{};
  std::array<double, 12> srow{}; ///< For x, y and z.

  /// From the first bytes of a file, unpacked. Throws Error for anything but a NIfTI header of an
  /// image in a single file.
  static Fields of(const std::vector<char>& start);

  /// Of the header, with the four that say that no extension follows.
  int byteCount() const;

  /// In this machine's byte order.
  std::vector<char> bytes() const;
};

} // namespace eikonal::filters::nifti
