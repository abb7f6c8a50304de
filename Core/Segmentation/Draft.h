#pragma once

#include "Core/Segmentation/Boundary.h"
#include "Core/Segmentation/Region.h"

#include <optional>

namespace eikonal::segmentation {

/// A point that has shaped an object.
struct Click {
  Position at{};
  double radius = 0;
  bool isInside = true;
  double depth = 0;   ///< How far it is taken to lie from the true boundary. 0 for a first click.
  bool isFar = false; ///< Whether it marked a missing part, and not a misplaced boundary.
  bool isMovable = false; ///< Whether it only stands for a part in which the user marked nothing.

  static Click movable(const Position& at) { return {at, 0, true, 0, false, true}; }
};

/// An object as the clicks so far have shaped it. Each of its parts holds one of them.
struct Draft {
  Region region;
  std::vector<Click> clicks;
  std::optional<Bounds> box;

  /// How many times as wide the object may be: a scale for each of the last far seeds in a row.
  double shortfall(const Constants& constants) const;
};

/// One pass over a draft's boundary, in a window that is as fine as the work allows.
class Revision {
public:
  /// The window has room for the draft and for `more`.
  Revision(const Scan& scan, const Draft& draft, const Bounds& more = {});
  Revision(const Scan& scan, Draft draft, const Lattice& lattice);

  const Window& window() const { return window_; }

  /// Moves the boundary past a click that lies this far on its wrong side.
  ///
  /// People click in the middle of an error, so the boundary moves twice as far. The push fades
  /// with the arrival time of a front from the click, which keeps it to the click's own tissue.
  /// It ends half way to a click of the other kind.
  void push(Click click, double error);

  void add(const Region& part);

  /// Moves the boundary towards that of another region, by a share for each cell.
  void blend(const Region& other, const Field& shares);

  /// What speaks for each cell. The tissue is learned from `example`, or else from the window.
  Cues cues(const Field& example = {}) const;

  /// Moves the boundary to where the cues put it.
  void settle(const Field& example = {});

  /// Where the object's core and its surroundings are two tissues that noise cannot confuse, takes
  /// out what is much nearer to the second. The cues are too timid for that on a few dozen voxels.
  void threshold();

  /// Moves the boundary back wherever a click has become less deep than it was.
  void keepClicks();

  /// From 0 to 1: how well its values tell the object from its surroundings.
  double separation() const;

  /// Drops the parts that hold no seed.
  Draft finish();

private:
  /// Moves each movable click to the deepest cell near it.
  void recentreClicks();

  double largestError() const;

  /// How deep in the object a seed is taken to lie whose error is above the largest.
  double trustedGap(double error) const;

  Field distancesFromClicks(bool areInside) const;
  Field distancesOf(const Field& share) const;

  Draft draft_;
  double thickness_;
  Window window_;
  Field distances_; ///< To the boundary, and negative inside.
};

} // namespace eikonal::segmentation
