#pragma once

#include "Core/Segmentation/Scan.h"

namespace eikonal::segmentation {

/// A part of the scan: where a share that is interpolated between a lattice's cells is over a half.
/// Its memory and its work depend on the lattice, and not on the scan.
struct Region {
  Lattice lattice;
  Field share{0};

  /// Where the signed distances are negative, on no more of the lattice than that needs.
  static Region within(const Lattice& lattice, const Field& distances);

  /// Shares that fall from 1 to 0 over two cells, so that the boundary keeps its place between
  /// them.
  static Field shareWithin(const Lattice& lattice, Field distances);

  static Region filling(const Scan& scan, const Bounds& bounds);

  /// The ellipsoid that touches each side of the bounds.
  static Region ellipsoidIn(const Scan& scan, const Bounds& bounds);

  bool contains(const Position& position) const;
  Bounds bounds() const;
  Field shareOn(const Lattice& other) const;

  /// The union of two regions, on a lattice that holds both.
  Region joined(const Region& other, const Lattice& common) const;

  /// That of a ball of the same volume.
  double radius(const Scan& scan) const;

  /// The volume over the surface, times the rank: a ball's radius, and 1.5 times a tube's.
  double thickness(const Scan& scan) const;

  /// From a position to the boundary. Where the scan ends, there is none.
  double distanceFrom(const Scan& scan, const Position& position) const;
};

} // namespace eikonal::segmentation
