#include "Core/Filters/Files/NiftiHeader.h"

#include "Core/Runtime/Threads.h"

namespace eikonal::filters::nifti {
namespace {

/// The colours come first, and the complex numbers last.
constexpr std::array<VoxelType, 14> voxelTypes{{
    {128, ValueType::UInt8, 3},
    {2304, ValueType::UInt8, 4},
    {256, ValueType::Int8},
    {2, ValueType::UInt8},
    {4, ValueType::Int16},
    {512, ValueType::UInt16},
    {8, ValueType::Int32},
    {768, ValueType::UInt32},
    {1024, ValueType::Int64},
    {1280, ValueType::UInt64},
    {16, ValueType::Float},
    {64, ValueType::Double},
    {32, ValueType::Float, 2},
    {1792, ValueType::Double, 2},
}};

struct Unit {
  int code;
  const char* name;
  double size; ///< In millimetres or seconds. 0 for a unit that is neither a length nor a time.
};

constexpr int millimetreCode = 2;
constexpr int secondCode = 8;
constexpr std::array<Unit, 9> unitCodes{{
    {1, "m", 1e3},
    {millimetreCode, "mm", 1},
    {3, "um", 1e-3},
    {secondCode, "s", 1},
    {16, "ms", 1e-3},
    {24, "us", 1e-6},
    {32, "Hz", 0},
    {40, "ppm", 0},
    {48, "rad/s", 0},
}};

Unit unitOf(int code) {
  for (const Unit& unit : unitCodes) {
    if (unit.code == code) {
      return unit;
    }
  }
  return {0, unknownUnit, 0};
}

/// The field array holds a Space's four numbers, and then its affine's columns and offset.
constexpr const char* spaceArray = "NIfTISpace";
constexpr std::size_t spaceValues = 16;

} // namespace

std::optional<VoxelType> voxelTypeOfCode(int code) {
  for (const VoxelType& type : voxelTypes) {
    if (type.code == code) {
      return type;
    }
  }
  return std::nullopt;
}

VoxelType voxelTypeOfArray(ValueType valueType, int components) {
  return *std::find_if(voxelTypes.begin(), voxelTypes.end(), [&](const VoxelType& type) {
    return type.valueType == valueType && (type.components == 1 || type.components == components);
  });
}

std::string Space::lengthUnit() const {
  return unitOf(units & Space::lengthBits).name;
}

std::string Space::timeUnit() const {
  return unitOf(units & Space::timeBits).name;
}

void Space::setUnits(const std::string& length, const std::string& time) {
  units = 0;
  for (const Unit& unit : unitCodes) {
    units |= unit.name == length || unit.name == time ? unit.code : 0;
  }
}

void Space::storeIn(FieldData& fields) const {
  const std::array numbers{dimensions, qformCode, sformCode, units};
  std::vector<double> values(numbers.begin(), numbers.end());
  const std::array<Point, 3>& columns = worldToQForm.columns;
  for (const Point& point : {columns[0], columns[1], columns[2], worldToQForm.offset}) {
    values.insert(values.end(), point.begin(), point.end());
  }
  fields.add(Array::of(std::move(values), spaceArray));
}

Space Space::storedIn(const FieldData& fields) {
  Space space;
  const std::vector<double> values = fields.numbersOf(spaceArray);
  if (values.size() != spaceValues) {
    return space;
  }
  const double* next = values.data();
  for (int* number : {&space.dimensions, &space.qformCode, &space.sformCode, &space.units}) {
    *number = static_cast<int>(*next++);
  }
  std::array<Point, 3>& columns = space.worldToQForm.columns;
  for (Point* point : {&columns[0], &columns[1], &columns[2], &space.worldToQForm.offset}) {
    for (double& coordinate : *point) {
      coordinate = *next++;
    }
  }
  return space;
}

ValueType Header::scaledType() const {
  if (!isScaled()) {
    return type.valueType;
  }
  const bool fitsFloat = bytesOf(type.valueType) <= 2 || type.valueType == ValueType::Float;
  return fitsFloat ? ValueType::Float : ValueType::Double;
}

void Header::scale(const void* stored, Index count, void* values, Monitor& monitor) const {
  const auto scaleTo = [&](auto* to) {
    withType(type.valueType, [&](auto zero) {
      const auto* from = static_cast<const decltype(zero)*>(stored);
      forVoxels({0, count}, monitor, [from, to, factor = slope, shift = intercept](Range part) {
        for (Index n = part.first; n < part.last; ++n) {
          to[n] = static_cast<double>(from[n]) * factor + shift;
        }
      });
    });
  };
  if (scaledType() == ValueType::Float) {
    scaleTo(static_cast<float*>(values));
  } else {
    scaleTo(static_cast<double*>(values));
  }
}

void Header::convertUnits() {
  Unit length = unitOf(space.units & Space::lengthBits);
  if (length.size > 0) {
    std::array<Point, 3>& columns = voxelToWorld.columns;
    for (Point* point : {&columns[0], &columns[1], &columns[2], &voxelToWorld.offset,
                         &space.worldToQForm.offset}) {
      *point = scaled(*point, length.size);
    }
    length.code = millimetreCode;
  }
  Unit time = unitOf(space.units & Space::timeBits);
  if (time.size > 0) {
    firstTime *= time.size;
    timeStep *= time.size;
    time.code = secondCode;
  }
  space.units = length.code | time.code;
}

} // namespace eikonal::filters::nifti
