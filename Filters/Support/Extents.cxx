#include "Filters/Support/Extents.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

namespace eikonal::filters {
namespace {

/// The hull of the voxels that lack a ghost flag.
Box unflagged(const Box& box, const unsigned char* flags, unsigned flag) {
  const auto isReal = [flag](unsigned char value) { return (value & flag) == 0; };
  Box real;
  box.forEachRow([&](const Coordinates& at) {
    const unsigned char* row = flags + box.index(at);
    const unsigned char* end = row + box.size(0);
    const unsigned char* first = std::find_if(row, end, isReal);
    while (end > first && !isReal(end[-1])) {
      --end;
    }
    real = hull(real, {{at[0] + (first - row), at[1], at[2], 0},
                       {at[0] + (end - row), at[1] + 1, at[2] + 1, 1}});
  });
  return real;
}

} // namespace

Frame frameOf(vtkImageData* image) {
  Frame frame{};
  image->GetOrigin(frame.data());
  image->GetSpacing(&frame[3]);
  std::copy_n(image->GetDirectionMatrix()->GetData(), 9, &frame[6]);
  return frame;
}

void setFrame(vtkImageData* image, const Frame& frame) {
  image->SetOrigin(frame.data());
  image->SetSpacing(&frame[3]);
  image->SetDirectionMatrix(&frame[6]);
}

void setPoints(vtkImageData* image, const Box& points) {
  const auto& [first, last] = points;
  image->SetExtent(static_cast<int>(first[0]), static_cast<int>(last[0] - 1),
                   static_cast<int>(first[1]), static_cast<int>(last[1] - 1),
                   static_cast<int>(first[2]), static_cast<int>(last[2] - 1));
}

Box boxOfPoints(vtkImageData* image) {
  const int* extent = image->GetExtent();
  const Box box{{extent[0], extent[2], extent[4], 0},
                {extent[1] + Index{1}, extent[3] + Index{1}, extent[5] + Index{1}, 1}};
  return box.empty() ? Box{} : box;
}

Box cellsBetween(Box points) {
  for (int axis = 0; axis < 3; ++axis) {
    points.last[axis] -= points.size(axis) > 1 ? 1 : 0;
  }
  return points;
}

Box realPoints(vtkImageData* image) {
  const Box points = boxOfPoints(image);
  const Box cells = cellsBetween(points);
  const auto fits = [](vtkUnsignedCharArray* flags, const Box& box) {
    return flags != nullptr && !box.empty() && flags->GetNumberOfValues() == box.voxelCount();
  };
  if (vtkUnsignedCharArray* flags = image->GetCellGhostArray(); fits(flags, cells)) {
    Box real = unflagged(cells, flags->GetPointer(0), vtkDataSetAttributes::DUPLICATECELL);
    for (int axis = 0; axis < 3; ++axis) {
      real.last[axis] += points.size(axis) - cells.size(axis);
    }
    return real.empty() ? Box{} : real;
  }
  if (vtkUnsignedCharArray* flags = image->GetPointGhostArray(); fits(flags, points)) {
    return unflagged(points, flags->GetPointer(0), vtkDataSetAttributes::DUPLICATEPOINT);
  }
  return points;
}

Box shifted(Box box, const Coordinates& origin) {
  for (int axis = 0; axis < 3; ++axis) {
    box.first[axis] -= origin[axis];
    box.last[axis] -= origin[axis];
  }
  return box.empty() ? Box{} : box;
}

std::vector<vtkDataArray*> voxelArrays(vtkDataSetAttributes* attributes, const Box& box) {
  std::vector<vtkDataArray*> arrays;
  for (int i = 0; i < attributes->GetNumberOfArrays(); ++i) {
    vtkDataArray* array = attributes->GetArray(i);
    if (array != nullptr && array != attributes->GetGhostArray() &&
        array->GetNumberOfTuples() == box.voxelCount()) {
      arrays.push_back(array);
    }
  }
  return arrays;
}

} // namespace eikonal::filters
