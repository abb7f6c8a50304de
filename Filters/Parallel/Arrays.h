#pragma once

#include "Core/Pieces/Team.h"

#include <vtkAbstractArray.h>
#include <vtkSmartPointer.h>

class vtkFieldData;

namespace eikonal::filters {

/// Adds to `copy`, on every rank, the number and string arrays that `original` has on rank `from`.
void shareFieldData(Team& team, int from, vtkFieldData* original, vtkFieldData* copy);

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
};

/// The list that rank `from` has.
std::vector<ArrayKind> shareKinds(Team& team, int from, const std::vector<ArrayKind>& kinds);

/// The array itself if its values lie one after another, or else such a copy.
vtkSmartPointer<vtkAbstractArray> contiguous(vtkAbstractArray* array);

} // namespace eikonal::filters
