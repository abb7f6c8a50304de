#include "Core/Filters/Data/Image.h"

#include <algorithm>

namespace eikonal::filters {
namespace {

/// The hull of the voxels that are no copies of another piece's.
Box withoutDuplicates(const Box& box, const unsigned char* flags) {
  const auto isReal = [](unsigned char value) { return (value & ghost::duplicate) == 0; };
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

Frame Frame::of(const Affine& indexToWorld) {
  Frame frame{indexToWorld.offset};
  const std::array<Point, 3> axes = indexToWorld.normalised().columns;
  for (int axis = 0; axis < 3; ++axis) {
    frame.spacing[axis] = indexToWorld.columnLength(axis);
    for (int row = 0; row < 3; ++row) {
      frame.direction[3 * row + axis] = axes[axis][row];
    }
  }
  return frame;
}

Affine Frame::indexToWorld() const {
  Affine affine;
  affine.offset = origin;
  for (int axis = 0; axis < 3; ++axis) {
    for (int row = 0; row < 3; ++row) {
      affine.columns[axis][row] = direction[3 * row + axis] * spacing[axis];
    }
  }
  return affine;
}

Box Image::voxels(Association association) const {
  return association == Association::Cells ? cellsBetween(points) : points;
}

Box Image::realPoints() const {
  const Box cells = cellsBetween(points);
  if (const unsigned char* flags = cellData.flags(cells.voxelCount())) {
    Box real = withoutDuplicates(cells, flags);
    for (int axis = 0; axis < 3; ++axis) {
      real.last[axis] += points.size(axis) - cells.size(axis);
    }
    return real.empty() ? Box{} : real;
  }
  const unsigned char* flags = pointData.flags(points.voxelCount());
  return flags != nullptr ? withoutDuplicates(points, flags) : points;
}

bool Image::hasArray(const std::string& name) const {
  return pointData.find(name) != nullptr || cellData.find(name) != nullptr;
}

std::vector<Array> Image::voxelArrays(Association association) const {
  const std::vector<Array>& all = on(association).arrays;
  std::vector<Array> arrays;
  std::copy_if(all.begin(), all.end(), std::back_inserter(arrays), [&](const Array& array) {
    return array.tuples == voxels(association).voxelCount();
  });
  return arrays;
}

Box boxOfExtent(const std::array<int, 6>& extent) {
  const Box box{{extent[0], extent[2], extent[4], 0},
                {extent[1] + Index{1}, extent[3] + Index{1}, extent[5] + Index{1}, 1}};
  return box.empty() ? Box{} : box;
}

std::array<int, 6> extentOf(const Box& points) {
  std::array<int, 6> extent{};
  for (int axis = 0; axis < 3; ++axis) {
    extent[2 * axis] = static_cast<int>(points.first[axis]);
    extent[2 * axis + 1] = static_cast<int>(points.last[axis] - 1);
  }
  return extent;
}

Box cellsBetween(Box points) {
  for (int axis = 0; axis < 3; ++axis) {
    points.last[axis] -= points.size(axis) > 1 ? 1 : 0;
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

} // namespace eikonal::filters
