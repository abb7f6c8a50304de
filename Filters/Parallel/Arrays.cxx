#include "Filters/Parallel/Arrays.h"

#include "Core/Pieces/Transfer.h"
#include "Core/Runtime/Buffer.h"
#include "Filters/Support/Extents.h"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkMultiProcessStream.h>
#include <vtkStringArray.h>

#include <algorithm>

namespace eikonal::filters {
namespace {

/// Replaces every rank's stream by that of rank `from`.
void broadcast(ProcessGroup& group, int from, vtkMultiProcessStream& stream) {
  std::vector<unsigned char> bytes;
  if (group.rank() == from) {
    stream.GetRawData(bytes);
  }
  stream.SetRawData(group.shareLists(std::move(bytes))[from]);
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

void ArrayKind::addTo(vtkDataSetAttributes* attributes, vtkAbstractArray* array) const {
  const int index = attributes->AddArray(array);
  if (isScalars) {
    attributes->SetActiveAttribute(index, vtkDataSetAttributes::SCALARS);
  }
}

std::vector<ArrayKind> kindsOf(const std::vector<vtkDataArray*>& arrays, vtkDataArray* scalars) {
  std::vector<ArrayKind> kinds;
  kinds.reserve(arrays.size());
  for (vtkDataArray* array : arrays) {
    kinds.push_back(ArrayKind::of(array, array == scalars));
  }
  return kinds;
}

std::vector<ArrayKind> shareKinds(ProcessGroup& group, int from,
                                  const std::vector<ArrayKind>& kinds) {
  vtkMultiProcessStream stream;
  for (const ArrayKind& kind : kinds) {
    write(stream, kind);
  }
  broadcast(group, from, stream);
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

vtkSmartPointer<vtkAbstractArray> moveArray(ProcessGroup& group, const Layout& layout,
                                            vtkAbstractArray* source, const ArrayKind& kind,
                                            const std::vector<Box>& wanted, Monitor& monitor) {
  const int me = group.rank();
  const auto from = layout.owned[me].empty() ? kind.allocate(0) : contiguous(source);
  const bool hasAll = layout.owned[me] == layout.held[me] && layout.held[me] == wanted[me];
  auto to = hasAll ? from : kind.allocate(wanted[me].voxelCount());
  transfer(group, layout, from->GetVoidPointer(0), wanted, to->GetVoidPointer(0), kind.tupleBytes(),
           monitor);
  return to;
}

void moveArrays(ProcessGroup& group, int from, std::vector<vtkDataArray*> arrays,
                vtkDataArray* scalars, const std::vector<Box>& held, const std::vector<Box>& wanted,
                vtkDataSetAttributes* target, Monitor& monitor) {
  const std::vector<ArrayKind> kinds = shareKinds(group, from, kindsOf(arrays, scalars));
  arrays.resize(kinds.size());
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    kinds[i].addTo(target, moveArray(group, {held, held}, arrays[i], kinds[i], wanted, monitor));
  }
}

void shareFieldData(ProcessGroup& group, int from, vtkFieldData* original, vtkFieldData* copy) {
  vtkMultiProcessStream stream;
  for (int i = 0; group.rank() == from && i < original->GetNumberOfArrays(); ++i) {
    vtkAbstractArray* array = original->GetAbstractArray(i);
    if (array->IsNumeric() != 0 || array->GetDataType() == VTK_STRING) {
      write(stream, ArrayKind::of(array));
      stream << vtkTypeInt64{array->GetNumberOfTuples()};
      forEachItem(contiguous(array), [&](const auto& item) { stream << item; });
    }
  }
  broadcast(group, from, stream);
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
