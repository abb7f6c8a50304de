#pragma once

#include <array>

namespace eikonal::segmentation {

/// The numbers that the method is tuned by. None has a unit of length or of value. A cell is a
/// window's voxel, and a spread is a robust standard deviation.
struct Constants {
  // Windows

  /// The finest cell, in voxels. Finer ones would only interpolate.
  double finestCell = 0.5;
  /// From one scale to the next. Each scale's candidates reach the middle of the next.
  double scaleStep = 1.5;
  /// A candidate's usual radius, in cells: enough to show an outline, and to average noise.
  double cellsPerRadius = 9;
  /// In cells. It bounds the work, and holds an object that is four times as long as wide.
  double windowSide = 49;
  /// The nested candidates of one front. Their volumes then differ by a sixth.
  static constexpr int levels = 16;

  // Lengths, in cells

  /// Of the scan. More would blur faint, thin borders.
  double scanSmoothing = 0.5;
  /// Of speeds and outlines. It closes leaks that are a cell or two wide.
  double shapeSmoothing = 1;
  /// The reach of a local statistic, and of a search for the boundary.
  double neighbourhood = 3.5;

  // Speeds

  /// A value this many spreads from a tissue's median is half like it. Noise seldom goes so far.
  double tolerance = 2.5;
  /// The speed in what is least like a tissue. A front still gets across a speck.
  double leastSpeed = 0.2;
  /// The power that turns such a speed into one that nearly stops a front.
  static constexpr int sharpness = 4;
  /// Of the histograms of an object and its surroundings. The middle ones are a tenth of a spread.
  static constexpr int bins = 48;

  // Candidates

  /// A candidate encloses another that has at most this share of its radius. A larger one is a
  /// part of it, and shares its outline.
  double enclosedRadius = 1.0 / 3;
  /// A size is ruled out while this share of the vote goes to objects that are a scale smaller.
  /// Too little is easier to correct than a flood.
  double floodRisk = 0.2;
  /// The alignment from which an outline is clear. By chance it is a third.
  double clearAlignment = 0.85;
  /// The radius over the thickness from which a structure is long or hollow. Solid organs have
  /// less.
  double slenderness = 1.45;

  // Corrections

  /// How far a boundary may be off, in the object's thicknesses. A seed farther out marks a part
  /// that was missed, and says little of that part's width.
  double largestError = 0.5;
  /// Beyond one for each stroke. It bounds the work, and painted voxels keep their label anyway.
  static constexpr int mostCorrections = 64;

  // Between Points

  /// What stands out this many times as much as a vessel, as bone does beside a vein, is not it.
  double otherTissue = 5;

  // Fitted by `./run bench segmentation_fit --write`

  /// Of a candidate's score: a weight for each Measure.
  std::array<double, 6> scoreWeights{21.8, -24.9, 7.55, -13.7, -15.4, -3.31};
  /// Of a cell's log odds of lying in the object: a weight for each Cue.
  std::array<double, 5> boundaryWeights{0.74, 0.189, 1.13, 3.11, 1.1};

  /// The most cells of a window around a point, and of one around a whole object.
  double windowCells() const { return windowSide * windowSide * windowSide; }
  double fineWindowCells() const { return windowCells() * scaleStep * scaleStep * scaleStep; }
};

} // namespace eikonal::segmentation
