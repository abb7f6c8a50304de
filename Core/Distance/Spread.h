#pragma once

// What the distances from a level set and from a mesh share. The results here have no sign.

#include "Core/Distance/Distance.h"
#include "Core/Schemes/Extension.h"

namespace eikonal {

/// Throws Error for options that make no sense.
void checkDistanceOptions(const DistanceOptions& options);

/// Where a front sets out on both sides of a surface.
template <typename Real>
struct SurfaceStarts {
  std::vector<Start<Real>> starts; ///< In order, each with its distance / speed.
  SurfaceValues<Real> values;

  /// Optional. Gives the starts other times to march from, while the result keeps their own.
  std::function<void(std::vector<Start<Real>>&)> adapt;
};

/// Marches outward from the starts. The grid has no axes of size 1. It overwrites the speeds.
template <typename Real>
Distances<Real> spreadFrom(SurfaceStarts<Real> surface, const Grid& grid, View<Real> speed,
                           const DistanceOptions& options, Monitor& monitor);

/// The voxels of `times` that lie within the band.
template <typename Real>
TimeField<Real> bandOf(const Grid& grid, View<const Real> times, Range written, double bandWidth);

/// Takes over the times that the band views, and marks which were reached.
template <typename Real>
Distances<Real> distancesOf(const TimeField<Real>& band, Buffer<Real> times, Buffer<Real> extended,
                            Monitor& monitor);

} // namespace eikonal
