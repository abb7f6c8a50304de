#include "Core/Segmentation/Recentre.h"

#include "Core/Segmentation/Mend.h"
#include "Core/Segmentation/Outline.h"

#include <array>
#include <optional>

namespace eikonal::segmentation {
namespace {

constexpr int mostMoves = 3;
constexpr double leastMove = 0.2; ///< As a share of the blob's radius.
constexpr double leastGain = 0.08;

/// The blob's start, mirrored in its centroid. None if that is no real move, or leaves the blob.
std::optional<Coordinates> nextStart(const Scan& scan, const Blob& blob) {
  std::array<double, axes> centroid{};
  scan.forEach(blob.region.box(), [&](const Coordinates& at) {
    if (blob.region.contains(at)) {
      for (int axis = 0; axis < axes; ++axis) {
        centroid[axis] += static_cast<double>(at[axis]) / blob.region.voxelCount();
      }
    }
  });
  Coordinates next{};
  for (int axis = 0; axis < axes; ++axis) {
    next[axis] = std::llround(2 * centroid[axis]) - blob.start[axis];
  }
  const bool moves = scan.distance(next, blob.start) >= leastMove * blob.radius;
  return moves && blob.region.contains(next) ? std::optional(next) : std::nullopt;
}

bool reaches(const Scan& scan, const Blob& blob, const Coordinates& seed) {
  return blob.region.contains(seed) || scan.distance(seed, blob.start) < blob.radius;
}

} // namespace

Region findCentredBlob(const Scan& scan, const Coordinates& seed) {
  Blob latest = findBlob(scan, seed);
  Blob best = latest;
  for (int move = 0; move < mostMoves; ++move) {
    const std::optional<Coordinates> start = nextStart(scan, latest);
    if (!start) {
      break;
    }
    latest = findBlob(scan, *start);
    // Without a clear outline, the search drifts from a faint tumour to the limb around it.
    if (latest.score > best.score + leastGain && reaches(scan, latest, seed) &&
        clearOutlineOf(scan, latest.region)) {
      best = latest;
    }
  }
  if (!best.region.contains(seed)) {
    mend(scan, best.region, seed, {});
  }
  return best.region;
}

} // namespace eikonal::segmentation
