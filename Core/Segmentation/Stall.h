#pragma once

#include "Core/Segmentation/Window.h"

namespace eikonal::segmentation {

/// The moment at which a front has filled a structure, and only seeps on through its gaps.
struct Stall {
  /// A front that leaks more than this has not stalled.
  static constexpr double mostLeak = 0.03;

  double time = 0;
  double leak = HUGE_VAL; ///< The mean speed just ahead of the front.
  bool isSure = false;    ///< Otherwise a larger window might show a better one.
};

/// When the front leaks least, before it pours out or frays. It is held against a ball of `radius`,
/// a good part of which it must fill.
Stall stallOf(const Window& window, const Field& speed, const Field& times, double radius,
              Index voxels);

} // namespace eikonal::segmentation
