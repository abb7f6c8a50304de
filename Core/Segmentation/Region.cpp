#include "Core/Segmentation/Region.h"

#include "Core/Segmentation/Resample.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

double cellsOver(const Field& share) {
  return static_cast<double>(
      std::count_if(share.begin(), share.end(), [](float own) { return own > 0.5F; }));
}

} // namespace

Region Region::within(const Lattice& lattice, const Field& distances) {
  const Box inside = lattice.boxWhere([&](Index cell) { return distances[cell] < 0; });
  if (inside.empty()) {
    return {};
  }
  const Box kept = intersection(inside.grown(), lattice.cells());
  return {lattice.part(kept), shareWithin(lattice, lattice.cropped(distances, kept))};
}

Field Region::shareWithin(const Lattice& lattice, Field distances) {
  const auto slope = static_cast<float>(0.5 / lattice.grid.squeezed().largestSpacing());
  const float overHalf = std::nextafter(0.5F, 1.0F);
  for (float& value : distances) {
    value = std::clamp(0.5F - slope * value, value < 0 ? overHalf : 0.0F, 1.0F);
  }
  return distances;
}

Region Region::filling(const Scan& scan, const Bounds& bounds) {
  const Lattice lattice = Lattice::finest(scan.grid(), bounds, scan.constants().fineWindowCells());
  return {lattice, Field(lattice.size(), 1)};
}

Region Region::ellipsoidIn(const Scan& scan, const Bounds& bounds) {
  Region region{
      Lattice::finest(scan.grid(), bounds.widened(1, scan.grid()), scan.constants().windowCells()),
      {}};
  const Position centre = bounds.centre();
  region.lattice.forEach([&](Index, const Coordinates& cell) {
    const Position at = region.lattice.positionOf(cell);
    const auto away = [&](int axis) {
      return (at[axis] - centre[axis]) / (bounds.high[axis] - centre[axis]);
    };
    region.share.push_back(
        static_cast<float>(std::max(1.5 - std::hypot(away(0), away(1), away(2)), 0.0)));
  });
  return region;
}

bool Region::contains(const Position& position) const {
  return interpolate(lattice, share, position) > 0.5F;
}

Bounds Region::bounds() const {
  return lattice.boundsOf(lattice.boxWhere([&](Index cell) { return share[cell] > 0.5F; }));
}

Field Region::shareOn(const Lattice& other) const {
  return resample(lattice, share, other);
}

Region Region::joined(const Region& other, const Lattice& common) const {
  const Field own = shareOn(common);
  const Field more = other.shareOn(common);
  return {common,
          fieldOf(common.size(), [&](Index cell) { return std::max(own[cell], more[cell]); })};
}

double Region::radius(const Scan& scan) const {
  return scan.radiusOf(cellsOver(share) * scan.voxelsPerCell(lattice));
}

double Region::thickness(const Scan& scan) const {
  // Over all directions, the faces of cells have 1, 4 / pi and 3 / 2 times a surface's area.
  constexpr std::array<double, axes> staircase{1, 4 / M_PI, 1.5};
  double faces = 0;
  lattice.forCrossings(share,
                       [&](Index, Index, int axis) { faces += 1 / lattice.grid.spacing[axis]; });
  const double surface = faces / staircase[scan.rank() - 1];
  return std::max(std::min(radius(scan), scan.rank() * cellsOver(share) / (surface + 1e-30)),
                  scan.voxelLength());
}

double Region::distanceFrom(const Scan& scan, const Position& position) const {
  double nearest = HUGE_VAL;
  lattice.forCrossings(share, [&](Index inside, Index outside, int axis) {
    Position at = lattice.positionOf(lattice.grid.coordinates(inside));
    const double part = (share[inside] - 0.5) / (share[inside] - share[outside]);
    at[axis] += (outside > inside ? part : -part) * lattice.step[axis];
    nearest = std::min(nearest, scan.distance(at, position));
  });
  return std::isfinite(nearest) ? nearest : thickness(scan);
}

} // namespace eikonal::segmentation
