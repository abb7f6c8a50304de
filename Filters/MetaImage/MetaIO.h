#pragma once

#include <vtkType.h>
#include <vtkmetaio/metaImage.h>

#include <array>

namespace eikonal::filters::metaimage {

namespace io = vtkmetaio;

/// MetaIO's types and VTK's. Its long has four bytes on every system.
inline constexpr std::array<std::pair<io::MET_ValueEnumType, int>, 12> valueTypes{{
    {io::MET_CHAR, VTK_TYPE_INT8},
    {io::MET_UCHAR, VTK_TYPE_UINT8},
    {io::MET_SHORT, VTK_TYPE_INT16},
    {io::MET_USHORT, VTK_TYPE_UINT16},
    {io::MET_INT, VTK_TYPE_INT32},
    {io::MET_UINT, VTK_TYPE_UINT32},
    {io::MET_LONG_LONG, VTK_TYPE_INT64},
    {io::MET_ULONG_LONG, VTK_TYPE_UINT64},
    {io::MET_FLOAT, VTK_TYPE_FLOAT32},
    {io::MET_DOUBLE, VTK_TYPE_FLOAT64},
    {io::MET_LONG, VTK_TYPE_INT32},
    {io::MET_ULONG, VTK_TYPE_UINT32},
}};

} // namespace eikonal::filters::metaimage
