#include "Filters/Files/ScanHeader.h"

#include "Filters/Support/Field.h"
#include "Filters/Support/Output.h"

#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkStringArray.h>

#include <cmath>
#include <limits>

namespace eikonal::filters {
namespace {

/// Takes RAS to this space, and back.
Affine flipBetweenRasAnd(const std::string& space) {
  Affine flip;
  flip.columns[0][0] = space[0] == 'R' ? 1 : -1;
  flip.columns[1][1] = space[1] == 'A' ? 1 : -1;
  return flip;
}

/// The type of a fixed size that holds the values of one of C's loosely sized types, or of bits.
int sizedType(int vtkType) {
  switch (vtkType) {
  case VTK_BIT:
    return VTK_TYPE_UINT8;
  case VTK_CHAR:
    return std::numeric_limits<char>::is_signed ? VTK_TYPE_INT8 : VTK_TYPE_UINT8;
  case VTK_LONG:
    return sizeof(long) == 8 ? VTK_TYPE_INT64 : VTK_TYPE_INT32;
  case VTK_UNSIGNED_LONG:
    return sizeof(long) == 8 ? VTK_TYPE_UINT64 : VTK_TYPE_UINT32;
  case VTK_ID_TYPE:
    return sizeof(vtkIdType) == 8 ? VTK_TYPE_INT64 : VTK_TYPE_INT32;
  default:
    return vtkType;
  }
}

std::string unitStoredIn(vtkDataObject* data, const char* name) {
  auto* names = vtkStringArray::SafeDownCast(data->GetFieldData()->GetAbstractArray(name));
  return names != nullptr && names->GetNumberOfValues() > 0 ? names->GetValue(0).c_str() : "";
}

} // namespace

ScanHeader ScanHeader::of(const Field& field, const std::vector<double>& times) {
  ScanHeader header;
  header.valueType = sizedType(field.array->GetDataType());
  header.components = field.array->GetNumberOfComponents();
  const Geometry geometry = field.geometry();
  header.voxelToWorld.offset = geometry.toWorld({});
  for (int axis = 0; axis < 3; ++axis) {
    header.size[axis] = geometry.grid().size[axis];
    header.voxelToWorld.columns[axis] = geometry.stepAlong(axis);
  }
  if (!header.voxelToWorld.isInvertible()) {
    throw Error("The image's spacing or direction is too extreme for any reader to place its ",
                "voxels. Use other units, and three distinct axes.");
  }
  if (times.size() > 1) {
    header.times = times;
  }
  header.lengthUnit = lengthSymbol(unitStoredIn(field.image, "LengthUnit")).value_or(unknownUnit);
  header.timeUnit = timeSymbol(unitStoredIn(field.image, "TimeUnit")).value_or(unknownUnit);
  return header;
}

Index ScanHeader::voxelBytes() const {
  return Index{vtkDataArray::GetDataTypeSize(valueType)} * components;
}

void ScanHeader::place(const Affine& voxelToFile, const std::string& space) {
  if (!voxelToFile.isInvertible()) {
    throw Error("Its axes are flat or not finite, so its voxels have no place. Mend its spacing ",
                "and directions.");
  }
  voxelToWorld = flipBetweenRasAnd(space).after(voxelToFile);
  fileSpace = space;
}

Affine ScanHeader::voxelToLps() const {
  return flipBetweenRasAnd("LPS").after(voxelToWorld);
}

void ScanHeader::setEvenTimes(Index count, double first, double step) {
  if (count > mostSteps) {
    throw Error("It has ", count, " time steps, and at most ", mostSteps, " can be read. ",
                "Split the series.");
  }
  step = std::isnormal(step) && std::isfinite(step * mostSteps) ? std::abs(step) : 1;
  // ParaView needs distinct times, which a wild offset would swallow.
  first = std::abs(first) < step * 1e14 ? first : 0;
  times.resize(count > 1 ? count : 0);
  for (std::size_t n = 0; n < times.size(); ++n) {
    times[n] = first + static_cast<double>(n) * step;
  }
}

double ScanHeader::evenTimeStep(const char* format, const Messages& messages) const {
  const double step = (times.back() - times.front()) / static_cast<double>(steps() - 1);
  for (Index n = 0; n < steps(); ++n) {
    if (std::abs(times[n] - times.front() - static_cast<double>(n) * step) > step / 1000) {
      messages.warn("The time steps are uneven, and ", format, " holds only even ones. The file ",
                    "has every step, ", step, " apart. NRRD would keep their times.");
      break;
    }
  }
  return step;
}

std::string ScanHeader::recogniseLengthUnit(const std::string& spelled) {
  const std::optional<std::string> symbol = lengthSymbol(spelled);
  const std::string warning = text("Its unit, \"", spelled, "\", is not known, and counts as mm. ",
                                   "For true volumes, give m, cm, mm, um or nm in its header.");
  if (!symbol && std::find(warnings.begin(), warnings.end(), warning) == warnings.end()) {
    warnings.push_back(warning);
  }
  return symbol.value_or(unknownUnit);
}

void ScanHeader::warnOfNoOrientation(const std::string& more) {
  isOriented = false;
  warnings.push_back(text("It gives no orientation, so its axes are taken as ", fileSpace,
                          ", as in ITK and ", "3D Slicer. Check any mask in your viewer.", more));
}

void ScanHeader::storeIn(vtkDataObject* data) const {
  setFieldValue(data, "LengthUnit", lengthUnit);
  setFieldValue(data, "MillimetresPerUnit", millimetresIn(lengthUnit));
  setFieldValue(data, "TimeUnit", timeUnit);
  setFieldValue(data, "FileSpace", fileSpace);
  setFieldValue(data, "Oriented", Index{isOriented ? 1 : 0});
}

} // namespace eikonal::filters
