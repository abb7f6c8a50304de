#include "Filters/NIfTI/Header.h"

#include "Filters/Files/Units.h"

#include <vtkDataObject.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkMath.h>
#include <vtkNIFTIImageHeader.h>

namespace eikonal::filters::nifti {
namespace {

using Codes = vtkNIFTIImageHeader;

constexpr std::array<VoxelType, 14> voxelTypes{{
    {Codes::TypeRGB24, VTK_TYPE_UINT8, 3},
    {Codes::TypeRGBA32, VTK_TYPE_UINT8, 4},
    {Codes::TypeInt8, VTK_TYPE_INT8},
    {Codes::TypeUInt8, VTK_TYPE_UINT8},
    {Codes::TypeInt16, VTK_TYPE_INT16},
    {Codes::TypeUInt16, VTK_TYPE_UINT16},
    {Codes::TypeInt32, VTK_TYPE_INT32},
    {Codes::TypeUInt32, VTK_TYPE_UINT32},
    {Codes::TypeInt64, VTK_TYPE_INT64},
    {Codes::TypeUInt64, VTK_TYPE_UINT64},
    {Codes::TypeFloat32, VTK_TYPE_FLOAT32},
    {Codes::TypeFloat64, VTK_TYPE_FLOAT64},
    {Codes::TypeComplex64, VTK_TYPE_FLOAT32, 2},
    {Codes::TypeComplex128, VTK_TYPE_FLOAT64, 2},
}};

struct Unit {
  int code;
  const char* name;
  double size; ///< In millimetres or seconds. 0 for a unit that is neither a length nor a time.
};

constexpr std::array<Unit, 9> unitCodes{{
    {Codes::UnitsMeter, "m", 1e3},
    {Codes::UnitsMM, "mm", 1},
    {Codes::UnitsMicron, "um", 1e-3},
    {Codes::UnitsSec, "s", 1},
    {Codes::UnitsMSec, "ms", 1e-3},
    {Codes::UnitsUSec, "us", 1e-6},
    {Codes::UnitsHz, "Hz", 0},
    {Codes::UnitsPPM, "ppm", 0},
    {Codes::UnitsRads, "rad/s", 0},
}};

Unit unitOf(int code) {
  for (const Unit& unit : unitCodes) {
    if (unit.code == code) {
      return unit;
    }
  }
  return {Codes::UnitsUnknown, unknownUnit, 0};
}

/// The field array holds a Space's four numbers, and then its affine's columns and offset.
constexpr const char* spaceArray = "NIfTISpace";
constexpr int spaceValues = 16;

} // namespace

int VoxelType::componentBytes() const {
  return vtkDataArray::GetDataTypeSize(vtkType);
}

std::optional<VoxelType> voxelTypeOfCode(int code) {
  for (const VoxelType& type : voxelTypes) {
    if (type.code == code) {
      return type;
    }
  }
  return std::nullopt;
}

std::optional<VoxelType> voxelTypeOfArray(int vtkType, int components) {
  for (const VoxelType& type : voxelTypes) {
    if (type.vtkType == vtkType && (type.components == 1 || type.components == components)) {
      return type;
    }
  }
  return std::nullopt;
}

std::string Space::lengthUnit() const {
  return unitOf(units & Codes::UnitsSpace).name;
}

std::string Space::timeUnit() const {
  return unitOf(units & Codes::UnitsTime).name;
}

void Space::setUnits(const std::string& length, const std::string& time) {
  units = 0;
  for (const Unit& unit : unitCodes) {
    units |= unit.name == length || unit.name == time ? unit.code : 0;
  }
}

void Space::storeIn(vtkDataObject* data) const {
  vtkNew<vtkDoubleArray> values;
  values->SetName(spaceArray);
  for (const int number : {dimensions, qformCode, sformCode, units}) {
    values->InsertNextValue(number);
  }
  const std::array<Point, 3>& columns = worldToQForm.columns;
  for (const Point& point : {columns[0], columns[1], columns[2], worldToQForm.offset}) {
    for (const double coordinate : point) {
      values->InsertNextValue(coordinate);
    }
  }
  data->GetFieldData()->AddArray(values);
}

Space Space::storedIn(vtkDataObject* data) {
  Space space;
  auto* values = vtkDoubleArray::SafeDownCast(data->GetFieldData()->GetArray(spaceArray));
  if (values == nullptr || values->GetNumberOfValues() != spaceValues) {
    return space;
  }
  const double* next = values->GetPointer(0);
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

void Header::convertUnits() {
  Unit length = unitOf(space.units & Codes::UnitsSpace);
  if (length.size > 0) {
    std::array<Point, 3>& columns = voxelToWorld.columns;
    for (Point* point : {&columns[0], &columns[1], &columns[2], &voxelToWorld.offset,
                         &space.worldToQForm.offset}) {
      vtkMath::MultiplyScalar(point->data(), length.size);
    }
    length.code = Codes::UnitsMM;
  }
  Unit time = unitOf(space.units & Codes::UnitsTime);
  if (time.size > 0) {
    firstTime *= time.size;
    timeStep *= time.size;
    time.code = Codes::UnitsSec;
  }
  space.units = length.code | time.code;
}

} // namespace eikonal::filters::nifti
