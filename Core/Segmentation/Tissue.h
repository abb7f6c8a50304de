#pragma once

#include "Core/Segmentation/Window.h"

namespace eikonal::segmentation {

/// The value that this share of the values lies below, or 0 if there are none.
float quantile(Field values, double share);

/// The values of the open cells for which `isChosen(cell)` holds. Of very many, an even sample.
template <typename IsChosen>
Field valuesWhere(const Window& window, const Field& values, IsChosen isChosen) {
  const Index step = window.size() >> 20 | 1;
  Field chosen;
  Index seen = 0;
  window.forEach([&](Index cell, const Coordinates&) {
    if (window.isOpen(cell) && isChosen(cell) && seen++ % step == 0) {
      chosen.push_back(values[cell]);
    }
  });
  return chosen;
}

/// What one kind of tissue looks like, learned from a sample that may hold some of other kinds.
struct Tissue {
  static constexpr float leastSpread = 1e-4F;

  float centre = 0;
  float spread = 0; ///< The standard deviation, were the values normally distributed. Above 0.

  explicit Tissue(const Field& sample);

  /// Whether it is free of noise, as in a label map or a drawing.
  bool isEven() const { return spread == leastSpread; }

  /// 1 at the centre, a half at `tolerance` spreads from it, and on towards 0.
  float likeness(float value, float tolerance) const {
    const float away = (value - centre) / (tolerance * spread);
    return 1 / (1 + away * away);
  }
};

/// The values that are nearer to an object's tissue than to the darker and brighter ones around it.
class Band {
public:
  Band(const Tissue& tissue, const Field& surroundings);

  /// 1 at the tissue's centre, 0 at the band's ends, and negative outside it.
  float depth(float value) const { return 1 - std::abs(value - centre_) / sideOf(value).width; }

  /// The same for the band with its fringe: the values of voxels that the tissue fills in part.
  float fringeDepth(float value) const {
    return 1 - std::abs(value - centre_) / sideOf(value).widthWithFringe;
  }

  /// How far the nearer end lies from the tissue's centre. Infinite if nothing around it differs.
  float halfWidth() const { return std::min(below_.width, above_.width); }

private:
  struct Side {
    float width = 0;
    float widthWithFringe = 0;
  };

  static Side sideTowards(const Field& surroundings, const Tissue& tissue, float sign);
  const Side& sideOf(float value) const { return value < centre_ ? below_ : above_; }

  float centre_;
  Side below_;
  Side above_;
};

} // namespace eikonal::segmentation
