#pragma once

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

namespace eikonal::filters {

/// An empty array of one of VTK's types, which finds its range quickly and remembers it.
///
/// ParaView asks for the range of every array after each update. As Debian builds it, that takes
/// up to 100 ns a voxel, which is several times what a solve takes.
vtkSmartPointer<vtkDataArray> newArray(int vtkType);

} // namespace eikonal::filters
