#pragma once

#include "Core/Segmentation/Scan.h"

#include <optional>

namespace eikonal::segmentation {

/// The whole of a clearly outlined structure of any shape, of which the blob is a part.
///
/// A front runs through the values that are nearer to the blob's than to those around it. It has
/// found a structure if it comes to a stall. There is none if the blob stands out too little, or if
/// the front pours on into other tissue.
std::optional<Region> follow(const Scan& scan, const Coordinates& seed, const Region& blob);

} // namespace eikonal::segmentation
