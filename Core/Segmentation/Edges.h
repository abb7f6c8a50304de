#pragma once

#include "Core/Segmentation/Window.h"

namespace eikonal::segmentation {

/// A window's values, smoothed, and their gradient.
struct Edges {
  Field values;
  std::array<Field, axes> gradient;
  Field magnitude;
  Field strength; ///< The magnitude over its mean in the neighbourhood, so that faint edges count.

  explicit Edges(const Window& window);

  /// 1 where the scan is flat, and towards 0 on edges.
  Field openness(const Window& window, double sensitivity) const;
};

/// Fronts from both sides of a region's boundary race across a band around it. They are slow on
/// edges, so they meet on the strongest. The result runs from 1 inside to -1 outside, and is 0 where
/// they meet.
Field competition(const Window& window, const Edges& edges, const Field& distances, float band);

} // namespace eikonal::segmentation
