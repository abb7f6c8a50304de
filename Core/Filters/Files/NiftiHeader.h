#pragma once

#include "Core/Filters/Files/ScanHeader.h"

#include <optional>
#include <string>
#include <vector>

namespace eikonal::filters::nifti {

/// One of NIfTI's data types.
struct VoxelType {
  int code = 0;
  ValueType valueType{};
  int components = 1; ///< More than one for colours and complex numbers.

  Index bytes() const { return bytesOf(valueType) * components; }
  bool isColour() const { return components > 2; }
};

std::optional<VoxelType> voxelTypeOfCode(int code);

/// The type that holds an array's values: a colour, or else a single component.
VoxelType voxelTypeOfArray(ValueType valueType, int components);

/// What a file says about its world, and vtkImageData has no place for. It travels from the reader
/// to the writer as field data, so that any viewer treats a mask just as it treats the scan.
struct Space {
  /// The parts of `units`.
  static constexpr int lengthBits = 0x07;
  static constexpr int timeBits = 0x38;

  int dimensions = 3; ///< 2 for a file with no third axis at all, and 5 for one of vectors.
  int qformCode = 1;
  int sformCode = 1;
  int units = 0;       ///< The header's xyzt_units.
  Affine worldToQForm; ///< Not the identity where the sform and the qform differ.

  /// The units' symbols, such as "mm" and "s".
  std::string lengthUnit() const;
  std::string timeUnit() const;

  /// One that NIfTI has no code for stays unknown.
  void setUnits(const std::string& length, const std::string& time);

  void storeIn(FieldData& fields) const;

  /// The defaults, for data that no NIfTI reader made.
  static Space storedIn(const FieldData& fields);
};

/// A file's layout and geometry. Its voxels run by i, j, k, step and plane, from fast to slow.
struct Header {
  std::array<Index, 3> size{1, 1, 1};
  Index steps = 1;
  Index planes = 1; ///< One for each component of a vector.
  VoxelType type;
  double slope = 1;
  double intercept = 0;
  double firstTime = 0;
  double timeStep = 1;
  Affine voxelToWorld;
  Space space;

  bool isScaled() const { return slope != 1 || intercept != 0; }

  /// The type of the values once they are scaled.
  ValueType scaledType() const;

  /// Applies the slope and the intercept to so many stored values, and writes them in that type.
  /// Where the two types are the same, so may be the two places.
  void scale(const void* stored, Index count, void* values, Monitor& monitor) const;

  /// Turns lengths into millimetres and times into seconds, where their units are known.
  void convertUnits();
};

/// A header, and how the file around it is stored.
struct StoredHeader {
  Header header;
  Index voxelOffset = 0;
  bool swapped = false; ///< Whether the byte order is not this machine's.
  std::vector<std::string> warnings;

  /// Throws Error if it has too many steps or components.
  ScanHeader scan() const;
};

/// `start` holds the first bytes of the file, unpacked. Throws Error for anything but a NIfTI image
/// in a single file.
StoredHeader readHeader(const std::vector<char>& start);

/// For a file that is to hold this scan. Warns of what NIfTI cannot keep.
Header headerOf(const ScanHeader& scan, const Space& space, const Messages& messages);

/// The bytes that come before the voxels. Version 0 picks NIfTI-1 unless the image needs NIfTI-2.
std::vector<char> headerBytes(const Header& header, int version);

/// Whether a file of this name is to be packed. Throws Error unless its ending is NIfTI's.
bool isPackedName(const std::string& path);

} // namespace eikonal::filters::nifti
