#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Threads.h"

#include <vector>

namespace eikonal {

/// Lets an editor change each line of voxels along one axis, as a contiguous std::vector<float>.
/// Lines are edited in parallel, each thread with its own copy of the editor.
template <typename Editor>
void editLines(const Grid& grid, int axis, View<float> image, Monitor& monitor,
               const Editor& editor) {
  const Index size = grid.size[axis];
  const Index stride = grid.strides()[axis];
  // Counting in voxels, line after line, keeps the steps between polls equal for any shape.
  forVoxels({0, grid.voxelCount()}, monitor, [&](Range part) {
    Editor edit = editor;
    std::vector<float> values;
    for (Index line = (part.first + size - 1) / size; line * size < part.last; ++line) {
      float* first = &image[line / stride * stride * size + line % stride];
      values.resize(size);
      for (Index step = 0; step < size; ++step) {
        values[step] = first[step * stride];
      }
      edit(values);
      for (Index step = 0; step < size; ++step) {
        first[step * stride] = values[step];
      }
    }
  });
}

} // namespace eikonal
