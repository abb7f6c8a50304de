#pragma once

#include "Core/Pieces/Box.h"
#include "Core/Pieces/ProcessGroup.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// An image of which each rank owns a box. One process is a group of one, which owns it all.
///
/// All ranks call each function together, with arrays that cover their own boxes, and the answer
/// is that for the whole image.
struct Scan {
  ProcessGroup& group;
  Grid grid;                ///< Of the whole image.
  std::vector<Box> owned;   ///< For each rank. Together they partition the grid.
  View<const float> values; ///< As given.
  Monitor& monitor;
  Index gaps = 0; ///< How many values of the whole image are NaN or infinite.

  /// Up to some ten thousand of the values, from all over the image and from none of its gaps.
  std::vector<float> sampleOf(View<const float> array) const;

  /// The lowest and the highest finite value. If there is none, the first is the higher.
  std::array<float, 2> rangeOf(View<const float> array) const;

  /// Lets an editor change each whole line of voxels along one axis. Lines are edited in parallel,
  /// each thread with its own copy of the editor.
  void editLines(int axis, View<float> array,
                 const std::function<void(std::vector<float>&)>& editor) const;

  /// Runs a filter whose Gaussians are at most `sigma` wide. It is given the own box with enough
  /// ghost layers, on a grid without axes of size 1, and gives a value for each of those voxels.
  using Filter = std::function<Buffer<float>(const Grid&, View<const float>)>;
  Buffer<float> filter(View<const float> array, double sigma, const Filter& apply) const;
};

} // namespace eikonal
