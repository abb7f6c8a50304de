#pragma once

#include "Core/Segmentation/Window.h"

namespace eikonal::segmentation {

/// A window's values, smoothed, and their gradient.
struct Edges {
  Field values;
  std::array<Field, axes> gradient;
  Field magnitude;

  Edges() = default;
  explicit Edges(const Window& window);

  /// 1 where the scan is flat, and a half where the magnitude is `halfAt` times its local mean. So
  /// a faint edge counts as much as a strong one.
  Field openness(const Window& window, double halfAt) const;
};

/// Fronts from both sides of a region's boundary race across a band around it. They are slow on
/// edges, so they meet on the strongest. The result runs from 1 inside to -1 outside, and is 0
/// where they meet.
Field competition(const Window& window, const Edges& edges, const Field& distances);

} // namespace eikonal::segmentation
