#pragma once

#include "Core/Pieces/Layout.h"
#include "Core/Pieces/ProcessGroup.h"
#include "Core/Runtime/Monitor.h"

#include <vtkAbstractArray.h>
#include <vtkSmartPointer.h>

class vtkDataArray;
class vtkDataSetAttributes;
class vtkFieldData;

namespace eikonal::filters {

/// Adds to `copy`, on every rank, the number and string arrays that `original` has on rank `from`.
void shareFieldData(ProcessGroup& group, int from, vtkFieldData* original, vtkFieldData* copy);

/// What an array is, without its values.
struct ArrayKind {
  std::string name;
  int type = VTK_VOID;
  int components = 1;
  bool isScalars = false; ///< Whether it is the active scalars.

  /// Bits count as bytes.
  static ArrayKind of(vtkAbstractArray* array, bool isScalars = false);

  Index tupleBytes() const { return Index{components} * vtkAbstractArray::GetDataTypeSize(type); }

  /// An array of this kind whose values lie one after another. Throws std::bad_alloc.
  vtkSmartPointer<vtkAbstractArray> allocate(Index tuples) const;

  /// Adds an array of this kind, and makes it the active scalars if the kind says so.
  void addTo(vtkDataSetAttributes* attributes, vtkAbstractArray* array) const;
};

std::vector<ArrayKind> kindsOf(const std::vector<vtkDataArray*>& arrays, vtkDataArray* scalars);

/// The list that rank `from` has.
std::vector<ArrayKind> shareKinds(ProcessGroup& group, int from,
                                  const std::vector<ArrayKind>& kinds);

/// The array itself if its values lie one after another, or else such a copy.
vtkSmartPointer<vtkAbstractArray> contiguous(vtkAbstractArray* array);

/// Moves an array from its owners to the ranks that want it. One that owns nothing needs no source.
vtkSmartPointer<vtkAbstractArray> moveArray(ProcessGroup& group, const Layout& layout,
                                            vtkAbstractArray* source, const ArrayKind& kind,
                                            const std::vector<Box>& wanted, Monitor& monitor);

/// The same for the arrays of rank `from`, which alone holds anything. They are added to `target`.
void moveArrays(ProcessGroup& group, int from, std::vector<vtkDataArray*> arrays,
                vtkDataArray* scalars, const std::vector<Box>& held, const std::vector<Box>& wanted,
                vtkDataSetAttributes* target, Monitor& monitor);

} // namespace eikonal::filters
