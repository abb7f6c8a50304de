#pragma once

#include "Core/Segmentation/Arrivals.h"
#include "Core/Segmentation/Fronts.h"

namespace eikonal::segmentation {

/// One object's front. It runs in windows, and its times are then taken to the scan's voxels.
class ObjectFront {
public:
  /// `marked` has the marked voxels of all fronts, of which this one has the `number`.
  ObjectFront(const Scan& scan, const Object& object, int number, const Arrivals& marked);

  /// From the seeds through the object's region.
  Arrivals fillRegion() const;

  /// Gives back the voxels that walls or other fronts have cut off from the seeds.
  void dropCutOff(Arrivals& arrivals, std::vector<bool>& isTaken) const;

  /// Goes on from what it has `filled`, until the stop is passed by the full growth. Other objects
  /// are walls.
  Arrivals goBeyond(const Arrivals& filled, const Marks& background,
                    const SegmentationOptions& options) const;

private:
  /// Calls `visit(at, time)` for each of this front's arrivals in the box.
  template <typename Visit>
  void forOwn(const Arrivals& arrivals, const Box& box, Visit visit) const;

  /// Takes out this front's arrivals that no path through its others joins to one of its `sources`.
  template <typename Drop>
  void dropUnconnected(Arrivals& arrivals, const Arrivals& sources, const Box& box,
                       Drop onDrop) const;

  /// From the rim of what was filled, and 0 within it.
  Field timesBeyond(const Window& window, const Arrivals& filled, const Marks& background) const;

  const Scan& scan_;
  const Region& region_;
  int number_;
  Arrivals sources_;
  bool isUnmarked_ = false; ///< Whether a part was found from a box, or from another step.
  Box box_;                 ///< Around the region.
};

} // namespace eikonal::segmentation
