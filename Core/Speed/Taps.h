#pragma once

#include "Core/Grid/View.h"

namespace eikonal {

/// One for each order of derivative: 0, 1 and 2.
template <typename T>
using PerOrder = std::array<T, 3>;

/// Kernels along one axis, for voxels that all have `below` and `above` neighbours on that axis.
/// Longer taps meet the last of those.
struct Taps {
  View<const PerOrder<float>> weights; ///< For the neighbours 1, 2, ... steps away.
  Index stride;
  Index below;
  Index above;
};

/// Filters `count` voxels from `image` on into those results that are not null, which share the
/// loads. A voxel's bits do not depend on its place among them.
void sumTaps(const Taps& taps, const float* image, Index count, const PerOrder<float*>& results);

} // namespace eikonal
