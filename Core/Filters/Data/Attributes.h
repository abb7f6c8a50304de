#pragma once

#include "Core/Filters/Data/Array.h"

#include <optional>
#include <variant>

namespace eikonal::filters {

/// Whether an array's voxels are the points or the cells of its image.
enum class Association { Points, Cells };

/// The bits of VTK's ghost flags.
namespace ghost {
constexpr const char* arrayName = "vtkGhostType";
constexpr unsigned char duplicate = 1;
constexpr unsigned char hiddenPoint = 2;
constexpr unsigned char hiddenCell = 32;
} // namespace ghost

/// The arrays on the points, or on the cells, of a data set.
struct Attributes {
  std::vector<Array> arrays;
  std::optional<Array> ghosts{};         ///< Contiguous bytes.
  std::vector<std::string> textArrays{}; ///< The names of arrays that hold no numbers.

  /// Null if there is none.
  const Array* find(const std::string& name) const;
  const Array* scalars() const;

  /// The ghost flags, if there is one for each of so many points or cells. Otherwise null.
  const unsigned char* flags(Index count) const;
};

/// What is known of a data set as a whole: VTK's field data.
struct FieldData {
  using Value = std::variant<std::string, double, Index, Array>;
  std::vector<std::pair<std::string, Value>> values;

  void add(std::string name, Value value) {
    values.emplace_back(std::move(name), std::move(value));
  }

  /// Adds an array under its own name.
  void add(const Array& array) { add(array.name, array); }

  /// These are empty if there is no such value.
  std::string textOf(const std::string& name) const;
  std::vector<double> numbersOf(const std::string& name) const;
};

} // namespace eikonal::filters
