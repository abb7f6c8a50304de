#pragma once

#include "Core/Segmentation/Boundary.h"
#include "Core/Segmentation/Marks.h"
#include "Core/Segmentation/Region.h"

namespace eikonal::segmentation {

/// A point that has shaped an object.
struct Click {
  Position at{};
  double radius = 0;
  bool isInside = true;
  double depth = 0; ///< How far it is taken to lie from the true boundary, or 0 if that is unknown.
};

/// An object as the clicks so far have shaped it. Each of its parts holds one of them.
struct Draft {
  Region region;
  std::vector<Click> clicks;
  std::optional<Bounds> box;
};

/// One pass over a draft's boundary, in a window that is as fine as the work allows.
class Revision {
public:
  /// The window has room for the draft and for `more`.
  Revision(const Scan& scan, Draft draft, const Bounds& more = {});
  Revision(const Scan& scan, Draft draft, const Lattice& lattice);

  /// Moves the boundary past a click that lies this far on its wrong side.
  ///
  /// People click in the middle of an error, so the boundary moves twice as far. The push fades with
  /// the arrival time of a front from the click, which keeps it to the click's own tissue.
  void push(Click click, double error);

  void add(const Region& part);

  const Window& window() const { return window_; }

  /// What the scan says of the boundary. Tissues are learned in `example`, if it is given.
  Cues cues(const Scan* example = nullptr) const;

  /// Lets the scan settle the boundary.
  void settle(const Cues& cues);

  /// Moves the boundary back wherever a click has become less deep than it was.
  void keepClicks();

  /// Moves each seed to the deepest cell near it, and forgets the other clicks.
  void recentreSeeds();

  Draft finish();

private:
  double widthOf(const Click& click) const;

  Draft draft_;
  double thickness_;
  Window window_;
  Field like_, kernel_;
  Field distances_; ///< To the boundary, and negative inside.
};

} // namespace eikonal::segmentation
