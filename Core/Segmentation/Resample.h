#pragma once

#include "Core/Segmentation/Lattice.h"
#include "Core/Segmentation/Segmentation.h"

namespace eikonal::segmentation {

/// The values of one lattice at the cells of another: interpolated where those are finer, averaged
/// where they are coarser, and 0 from one cell beyond the first lattice on. Values that are not
/// finite are skipped. A cell of which they make up `mostMissing` or more is NaN.
Field resample(const Lattice& from, const VoxelReader& read, const Lattice& to,
               float mostMissing = 1);

Field resample(const Lattice& from, const Field& field, const Lattice& to);

/// The same at one position in the scan.
float interpolate(const Lattice& lattice, const Field& field, const Position& position);

} // namespace eikonal::segmentation
