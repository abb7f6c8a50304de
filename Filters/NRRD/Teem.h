#pragma once

// For child processes only, which need not free what Teem allocates.

#include "Filters/Files/VoxelLayout.h"

#include <teem/nrrd.h>
#include <vtkType.h>

namespace eikonal::filters::nrrd {

/// Teem's types and VTK's.
inline constexpr std::array<std::pair<int, int>, 10> valueTypes{{
    {nrrdTypeChar, VTK_TYPE_INT8},
    {nrrdTypeUChar, VTK_TYPE_UINT8},
    {nrrdTypeShort, VTK_TYPE_INT16},
    {nrrdTypeUShort, VTK_TYPE_UINT16},
    {nrrdTypeInt, VTK_TYPE_INT32},
    {nrrdTypeUInt, VTK_TYPE_UINT32},
    {nrrdTypeLLong, VTK_TYPE_INT64},
    {nrrdTypeULLong, VTK_TYPE_UINT64},
    {nrrdTypeFloat, VTK_TYPE_FLOAT32},
    {nrrdTypeDouble, VTK_TYPE_FLOAT64},
}};

/// The innermost of the messages that Teem has stacked up, after any that names a field.
std::string teemMessage();

/// The key under which 3D Slicer keeps the times of a sequence, or their unit or name.
inline std::string indexKey(unsigned axis, const char* what) {
  return text("axis ", axis, " index ", what);
}

/// Which axes are those of space, time and components, and where the voxels lie.
VoxelLayout interpretAxes(const Nrrd& nrrd, ScanHeader& header);

} // namespace eikonal::filters::nrrd
