#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Buffer.h"

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace eikonal::filters {

/// The numbers are those that VTK gives these types.
enum class ValueType {
  UInt8 = 3,
  Int16 = 4,
  UInt16 = 5,
  Int32 = 6,
  UInt32 = 7,
  Float = 10,
  Double = 11,
  Int8 = 15,
  Int64 = 16,
  UInt64 = 17
};

template <typename T>
constexpr ValueType valueTypeOf() {
  constexpr bool isSigned = std::is_signed_v<T>;
  if (std::is_floating_point_v<T>) {
    return sizeof(T) == sizeof(float) ? ValueType::Float : ValueType::Double;
  }
  switch (sizeof(T)) {
  case 1:
    return isSigned ? ValueType::Int8 : ValueType::UInt8;
  case 2:
    return isSigned ? ValueType::Int16 : ValueType::UInt16;
  case 4:
    return isSigned ? ValueType::Int32 : ValueType::UInt32;
  default:
    return isSigned ? ValueType::Int64 : ValueType::UInt64;
  }
}

/// Calls `visit` with a zero of the type.
template <typename Visit>
auto withType(ValueType type, Visit visit) {
  switch (type) {
  case ValueType::UInt8:
    return visit(std::uint8_t{});
  case ValueType::Int8:
    return visit(std::int8_t{});
  case ValueType::UInt16:
    return visit(std::uint16_t{});
  case ValueType::Int16:
    return visit(std::int16_t{});
  case ValueType::UInt32:
    return visit(std::uint32_t{});
  case ValueType::Int32:
    return visit(std::int32_t{});
  case ValueType::UInt64:
    return visit(std::uint64_t{});
  case ValueType::Int64:
    return visit(std::int64_t{});
  case ValueType::Float:
    return visit(float{});
  case ValueType::Double:
    break;
  }
  return visit(double{});
}

inline Index bytesOf(ValueType type) {
  return withType(type, [](auto zero) { return Index{sizeof(zero)}; });
}

/// What an array is to its data set. The numbers are those of VTK's attributes, which has more.
enum class Role { Scalars = 0, Normals = 2 };

/// Named tuples of numbers: a VTK or a NumPy array, or one of Core's. Copies share the values.
struct Array {
  std::string name;
  ValueType type = ValueType::Double;
  int components = 1;
  Index tuples = 0;
  const void* data = nullptr;          ///< Tuple after tuple, unless there is a `readTuple`.
  std::shared_ptr<const void> owner{}; ///< Keeps the values alive. Null if they are borrowed.
  std::function<void(Index tuple, double* components)> readTuple{};
  unsigned roles = 0; ///< A bit for each.

  /// Takes over a Buffer or a std::vector.
  template <typename Container>
  static Array of(Container values, std::string name, int components = 1) {
    auto owned = std::make_shared<const Container>(std::move(values));
    Array array = borrowing(owned->data(), static_cast<Index>(owned->size()), components);
    array.name = std::move(name);
    array.owner = std::move(owned);
    return array;
  }

  template <typename T>
  static Array borrowing(const T* values, Index count, int components = 1) {
    return {"", valueTypeOf<T>(), components, count / components, values};
  }

  bool isContiguous() const { return !readTuple; }
  bool holdsIntegers() const { return type != ValueType::Float && type != ValueType::Double; }
  Index valueCount() const { return tuples * components; }
  Index tupleBytes() const { return bytesOf(type) * components; }
  const std::byte* bytes() const { return static_cast<const std::byte*>(data); }

  bool has(Role role) const { return (roles >> static_cast<unsigned>(role) & 1U) != 0; }
  Array with(Role role) const;

  /// The values, if they are contiguous and of this type. Otherwise it is empty.
  template <typename T>
  View<const T> view() const {
    const bool fits = isContiguous() && type == valueTypeOf<T>();
    return fits ? View<const T>(static_cast<const T*>(data), valueCount()) : View<const T>();
  }

  /// Reads every component of some tuples.
  void read(Range some, double* values) const;

  /// The first component of a tuple.
  double at(Index tuple) const;

  /// The same values, contiguous and of this type. They are copied only if they must be.
  Array as(ValueType wanted) const;

  /// An array of this name, type and components, over new bytes.
  Array holding(Buffer<std::byte> values) const;
};

} // namespace eikonal::filters
