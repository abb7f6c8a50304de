#pragma once

#include "Core/Segmentation/Constants.h"
#include "Core/Segmentation/Lattice.h"
#include "Core/Segmentation/Segmentation.h"

#include <thread>

namespace eikonal::segmentation {

/// An image, freed of its units, and the constants to segment it with. Lengths count in its
/// smallest spacing. Values count from that at a point, in the median difference from it, so
/// that scaling or shifting them changes nothing.
class Scan {
public:
  Scan(const Grid& grid, VoxelReader read, const Position& point, const Constants& constants,
       Monitor& monitor);

  /// Another step of a time series, in the same units.
  Scan withValues(VoxelReader read) const;

  const Grid& grid() const { return grid_; }
  const Constants& constants() const { return *constants_; }

  /// Only the thread that made the scan reports progress. Any other gets a monitor that no one
  /// hears.
  Monitor& monitor() const;

  /// The number of axes that are longer than one voxel, and at least 1.
  int rank() const { return rank_; }

  /// The world length that counts as 1.
  double lengthUnit() const { return lengthUnit_; }

  /// The side of a cube with a voxel's volume.
  double voxelLength() const { return voxelLength_; }

  /// Whether all voxels but the walls have one value.
  bool isEven() const { return isEven_; }

  /// The radius of a ball of this many voxels.
  double radiusOf(double voxels) const;

  /// How many voxels a cell of the lattice holds.
  double voxelsPerCell(const Lattice& lattice) const;

  double distance(const Position& a, const Position& b) const;

  /// The mean value in each cell, or NaN where walls make up half of it.
  Field valuesOn(const Lattice& lattice) const;

  /// The values of consecutive voxels, in the image's own unit. Those of walls are not finite.
  void read(Range voxels, float* values) const { read_(voxels, values); }

private:
  void findUnitsAt(const Position& point);

  Grid grid_;
  VoxelReader read_;
  const Constants* constants_;
  Monitor* monitor_;
  std::thread::id owner_ = std::this_thread::get_id();
  int rank_ = 1;
  double lengthUnit_ = 1;
  double voxelLength_ = 1;
  float zero_ = 0;
  float valueUnit_ = 1;
  bool isEven_ = true;
};

} // namespace eikonal::segmentation
