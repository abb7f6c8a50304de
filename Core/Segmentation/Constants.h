#pragma once

#include <array>

namespace eikonal::segmentation {

/// Every number that the method depends on. None has a unit of length or of value. A cell is a
/// window's voxel, and a spread is a robust standard deviation.
struct Constants {
  // Windows

  /// The finest cell, in voxels. Finer ones would only interpolate.
  double finestCell = 0.5;
  /// From one scale to the next. Each scale's candidates reach the middle of the next.
  double scaleStep = 1.5;
  /// A candidate's usual radius, in cells: enough to show an outline, and to average noise.
  double cellsPerRadius = 9;
  /// The side of a window for candidates, in cells. It holds an object four times as long as wide.
  double windowSide = 49;
  /// The same for the boundary and the times. It bounds the work of a click on a large object.
  double fineWindowSide = 72;
  /// The nested candidates of one front. Their volumes then differ by a sixth.
  static constexpr int levels = 16;

  // Lengths, in cells

  /// Of the scan. More would blur faint, thin borders.
  double scanSmoothing = 0.5;
  /// Of speeds and outlines. It closes leaks that are a cell or two wide.
  double shapeSmoothing = 1;
  /// The reach of a local statistic, and of a search for the boundary.
  double neighbourhood = 3;

  // Speeds

  /// A value this many spreads from a tissue's median is half like it.
  double tolerance = 2.5;
  /// The speed in what is least like a tissue.
  double leastSpeed = 0.2;
  /// The power that turns such a speed into one that nearly stops a front.
  static constexpr int sharpness = 4;
  /// Of the histograms of an object and its surroundings. The middle ones are an eighth of a spread.
  static constexpr int bins = 48;

  // Candidates

  /// A candidate encloses another that has at most this share of its radius.
  double enclosedRadius = 1.0 / 3;
  /// The alignment from which an outline is clear. By chance it is a third.
  double clearAlignment = 0.85;
  /// How much thicker a clear structure may get as a front runs along it.
  double thickening = 1.25;
  /// A structure is long or hollow from this ratio of its radius to its thickness on.
  double slenderness = 1.45;

  // Corrections

  /// The width of an error at depth 0, in the object's thicknesses.
  double correctionWidth = 0.5;

  /// Bounds the work for painted marks. Those that are left over still keep their own voxels.
  static constexpr std::size_t mostCorrections = 64;

  // Between Points

  /// Enough to cross a gap in a vessel, and too little to cut across a bend.
  double speedInGaps = 0.01;
  /// What stands out this many times as much as a vessel, as bone does beside a vein, is not it.
  double otherTissue = 5;

  // Fitted by `./run bench segmentation_fit`

  /// Of a candidate's score: a weight for each Measure.
  std::array<double, 12> scoreWeights{13.1, 4.2, -23.4, 6.3, -14.1, -14.1, -4.0};
  /// Of a cell's log odds of lying in the object: a weight for each Cue.
  std::array<double, 12> boundaryWeights{1.5, 0.25, 0.6, 1.65, 1.3};

  std::array<double, 24> x{}, y{};
};

} // namespace eikonal::segmentation
