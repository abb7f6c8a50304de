#pragma once

#include "Core/Filters/Data/Field.h"
#include "Core/Filters/Data/Messages.h"
#include "Core/Filters/Files/Units.h"

#include <vector>

namespace eikonal::filters {

/// ParaView holds a list of all times, and walks through it at each update.
inline constexpr Index mostSteps = 1'000'000;
inline constexpr Index mostComponents = 4096;

/// What a file of any format says about its image.
struct ScanHeader {
  std::array<Index, 3> size{1, 1, 1};
  int valueType = 0; ///< The number of a ValueType.
  int components = 1;
  Affine voxelToWorld;       ///< The world is RAS.
  std::vector<double> times; ///< None unless it is a time series.
  std::string lengthUnit = unknownUnit;
  std::string timeUnit = unknownUnit;
  std::string fileSpace = "RAS"; ///< The world in which the file itself gives positions.
  bool isOriented = true;        ///< Whether the file says how its axes lie in the body.
  std::vector<std::string> warnings;

  /// The header of a file that would hold this array. `times` may be empty.
  static ScanHeader of(const Field& field, const std::vector<double>& times);

  Index voxels() const { return size[0] * size[1] * size[2]; }
  Index steps() const { return std::max<Index>(static_cast<Index>(times.size()), 1); }
  Index voxelBytes() const;

  /// Takes a placement in the file's world, "RAS", "LPS" or "LAS". Throws Error unless it is sound.
  void place(const Affine& voxelToFile, const std::string& space);
  Affine voxelToLps() const;

  /// Throws Error if there are more than mostComponents.
  void setComponents(Index count);

  /// Throws Error if there are more than mostSteps.
  void setEvenTimes(Index count, double first, double step);

  /// The mean step of a series, with a warning if a format of even steps loses something by it.
  double evenTimeStep(const char* format, const Messages& messages) const;

  /// The symbol of a unit that the file spells out, with a warning if it is not known.
  std::string recogniseLengthUnit(const std::string& spelled);

  void warnOfNoOrientation(const std::string& more = "");

  /// An image without arrays. Its field data has `LengthUnit`, `MillimetresPerUnit`, `TimeUnit`,
  /// `FileSpace` and `Oriented`.
  Image outline() const;

  /// Its own warnings, and that of sheared axes.
  std::vector<std::string> allWarnings() const;

  /// Throws Error if a further time step differs in size, type or geometry.
  void checkStep(const Field& step) const;

  template <typename Archive>
  void serialize(Archive& archive) {
    archive(size, valueType, components, voxelToWorld, times, lengthUnit, timeUnit, fileSpace,
            isOriented, warnings);
  }
};

} // namespace eikonal::filters
