#pragma once

#include "Core/Segmentation/Draft.h"
#include "Core/Segmentation/Marks.h"

#include <map>

namespace eikonal::segmentation {

using Mode = SegmentationOptions::Mode;

/// An object's drafts, from the first to the one after the last correction.
struct History {
  Mode mode = Mode::Grow;
  Mark first;               ///< Its step is the scan, and its voxel sets the unit of values.
  std::vector<Click> start; ///< The clicks that the first draft was found from.
  std::optional<Bounds> box;
  std::vector<Draft> drafts;
};

/// The object that the marks describe. The first seed and the box find it. The other marks are then
/// played through as they were made, and each that lies on the wrong side of the boundary corrects
/// it. Drafts that `history` already has are not made again.
const Draft& findObject(const Scan& scan, const ObjectMarks& marks, const Marks& background,
                        Mode mode, History& history);

struct Correction {
  Click click;
  double error = 0; ///< How far it lies on the wrong side of the boundary, or negative.

  static Correction of(const Scan& scan, const Region& region, const Click& click);
};

/// The first half of a correction: the boundary is moved, and has yet to settle.
Revision pushed(const Scan& scan, const Draft& draft, const Correction& correction);

/// Plays marks through on the history's first draft.
const Draft& correct(const Scan& scan, const Marks& seeds, const Marks& background,
                     History& history);

} // namespace eikonal::segmentation

struct eikonal::SegmentationCache::Masks {
  std::map<Label, segmentation::History> ofLabel;
};
