#include "Filters/Parallel/Arrays.h"

#include "Core/Runtime/Buffer.h"
#include "Filters/Support/Values.h"

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkMultiProcessStream.h>
#include <vtkStringArray.h>

#include <algorithm>

namespace eikonal::filters {
namespace {

/// Replaces every rank's stream by that of rank `from`.
void broadcast(Team& team, int from, vtkMultiProcessStream& stream) {
  std::vector<unsigned char> bytes;
  if (team.rank() == from) {
    stream.GetRawData(bytes);
  }
  stream.SetRawData(team.shareLists(std::move(bytes))[from]);
}

void write(vtkMultiProcessStream& stream, const ArrayKind& kind) {
  stream << kind.name << kind.type << kind.components << kind.isScalars;
}

ArrayKind readKind(vtkMultiProcessStream& stream) {
  ArrayKind kind;
  stream >> kind.name >> kind.type >> kind.components >> kind.isScalars;
  return kind;
}

/// Calls `visit` with each value of a string array, or with each byte of a number array.
template <typename Visit>
void forEachItem(vtkAbstractArray* array, Visit visit) {
  if (auto* strings = vtkStringArray::SafeDownCast(array)) {
    for (vtkIdType i = 0; i < strings->GetNumberOfValues(); ++i) {
      visit(static_cast<std::string&>(strings->GetValue(i)));
    }
    return;
  }
  auto* bytes = static_cast<unsigned char*>(array->GetVoidPointer(0));
  std::for_each(bytes, bytes + array->GetNumberOfValues() * array->GetDataTypeSize(), visit);
}

} // namespace

ArrayKind ArrayKind::of(vtkAbstractArray* array, bool isScalars) {
  return {array->GetName() != nullptr ? array->GetName() : "",
          array->GetDataType() == VTK_BIT ? VTK_UNSIGNED_CHAR : array->GetDataType(),
          array->GetNumberOfComponents(), isScalars};
}

vtkSmartPointer<vtkAbstractArray> ArrayKind::allocate(Index tuples) const {
  auto array = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(type));
  array->SetName(name.empty() ? nullptr : name.c_str());
  array->SetNumberOfComponents(components);
  if (type == VTK_STRING) {
    array->SetNumberOfTuples(tuples);
  } else {
    array->SetVoidArray(Buffer<std::byte>(tuples * tupleBytes()).release(), tuples * components, 0,
                        vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  }
  return array;
}

std::vector<ArrayKind> shareKinds(Team& team, int from, const std::vector<ArrayKind>& kinds) {
  vtkMultiProcessStream stream;
  for (const ArrayKind& kind : kinds) {
    write(stream, kind);
  }
  broadcast(team, from, stream);
  std::vector<ArrayKind> shared;
  while (!stream.Empty()) {
    shared.push_back(readKind(stream));
  }
  return shared;
}

vtkSmartPointer<vtkAbstractArray> contiguous(vtkAbstractArray* array) {
  if (isContiguous(array) || array->IsNumeric() == 0) {
    return array;
  }
  auto copy = ArrayKind::of(array).allocate(0);
  copy->DeepCopy(array);
  return copy;
}

void shareFieldData(Team& team, int from, vtkFieldData* original, vtkFieldData* copy) {
  vtkMultiProcessStream stream;
  for (int i = 0; team.rank() == from && i < original->GetNumberOfArrays(); ++i) {
    vtkAbstractArray* array = original->GetAbstractArray(i);
    if (array->IsNumeric() != 0 || array->GetDataType() == VTK_STRING) {
      write(stream, ArrayKind::of(array));
      stream << vtkTypeInt64{array->GetNumberOfTuples()};
      forEachItem(contiguous(array), [&](const auto& item) { stream << item; });
    }
  }
  broadcast(team, from, stream);
  while (!stream.Empty()) {
    const ArrayKind kind = readKind(stream);
    vtkTypeInt64 tuples = 0;
    stream >> tuples;
    const auto array = kind.allocate(tuples);
    forEachItem(array, [&](auto& item) { stream >> item; });
    copy->AddArray(array);
  }
}

} // namespace eikonal::filters
