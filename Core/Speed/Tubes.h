#pragma once

#include "Core/Grid/View.h"

#include <vector>

namespace eikonal {

/// Raises each of `best` to how much the voxel's Hessian looks like that of a bright tube, after
/// Frangi, Niessen, Vincken and Viergever, "Multiscale Vessel Enhancement Filtering". That strength
/// is the Hessian's norm times their shape factors, with their constants 0.5.
///
/// Each entry is a derivative times its factor. They are xx, xy, yy, or xx, xy, xz, yy, yz, zz.
void raiseToTubeStrengths(const std::vector<const float*>& derivatives, View<const float> factors,
                          View<float> best);

} // namespace eikonal
