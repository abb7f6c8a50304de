#include "Core/Segmentation/MarkedVoxels.h"

#include "Core/Grid/Corners.h"

namespace eikonal::segmentation {
namespace {

/// Calls `visit(voxel)` for those within a mark's radius that are not walls.
template <typename Visit>
void forBrushed(const Scan& scan, const Mark& mark, Visit visit) {
  const double reach = mark.radius + centreTolerance;
  const Box box = Bounds::at(mark.point).widened(reach, scan.grid()).voxels(scan.grid());
  const Selection brushed = selectVoxels(scan, box, 0, [&](const Lattice& voxels) {
    Field away = voxels.distancesFrom(mark.point);
    std::replace_if(
        away.begin(), away.end(), [&](float length) { return length > reach; }, NAN);
    return away;
  });
  forArrivals(brushed.arrivals, scan.monitor(),
              [&](const Arrival& arrival, Index) { visit(arrival.voxel); });
}

} // namespace

Arrivals markedVoxels(const Scan& scan, const std::vector<Object>& objects, const Marks& background,
                      std::vector<bool>& isTaken) {
  constexpr int noObject = -1;
  Arrivals marked;
  for (const bool brushes : {false, true}) {
    for (int front = noObject; front < static_cast<int>(objects.size()); ++front) {
      for (const Mark& mark : front == noObject ? background : objects[front].seeds) {
        const auto take = [&](Index voxel) {
          if (!isTaken[voxel] && front != noObject) {
            marked.push_back({voxel, static_cast<float>(mark.startTime), front});
          }
          isTaken[voxel] = true;
        };
        if (!brushes) {
          take(scan.grid().index(mark.voxel));
        } else if (mark.radius > 0) {
          forBrushed(scan, mark, take);
        }
      }
    }
  }
  return marked;
}

} // namespace eikonal::segmentation
