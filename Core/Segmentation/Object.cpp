#include "Core/Segmentation/Object.h"

#include "Core/Segmentation/Follow.h"
#include "Core/Segmentation/Mend.h"
#include "Core/Segmentation/Recentre.h"
#include "Core/Segmentation/Vessel.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

Region growFrom(const Scan& scan, const Coordinates& seed) {
  const Region blob = findCentredBlob(scan, seed);
  Region region = follow(scan, seed, blob).value_or(blob);
  region.set(seed, true);
  return region;
}

Region joinSeeds(const Scan& scan, const Voxels& seeds) {
  const std::vector<Voxels> strokes = strokesOf(scan, seeds);
  if (strokes.size() < 2) {
    throw Error("Between Points needs two separate seeds of each label. ",
                "Add a seed at the vessel's other end, or set Mode to Grow.");
  }
  Region region;
  for (std::size_t n = 1; n < strokes.size(); ++n) {
    region.add(findVessel(scan, strokes[n - 1].front(), strokes[n].front()));
  }
  return region;
}

/// The seeds or the background clicks, as they are played through.
struct Clicks {
  bool belongInside = true;
  Voxels waiting;
  Voxels played;

  Voxels::iterator firstWrong(const Region& region) {
    return std::find_if(waiting.begin(), waiting.end(),
                        [&](const Coordinates& at) { return region.contains(at) != belongInside; });
  }

  /// How far the first click on the wrong side lies from the boundary, or 0 if there is none.
  double error(const Scan& scan, const Region& region) {
    const auto wrong = firstWrong(region);
    return wrong == waiting.end() ? 0 : distanceToBoundary(scan, region, *wrong);
  }

  Coordinates play(const Region& region) {
    const auto wrong = firstWrong(region);
    played.push_back(*wrong);
    waiting.erase(wrong);
    return played.back();
  }
};

/// The two lists do not say how they were interleaved, but people mend the worst error first.
void playThrough(const Scan& scan, Region& region, Clicks seeds, Clicks background) {
  while (true) {
    const double missed = seeds.error(scan, region);
    const double spilt = background.error(scan, region);
    if (missed == 0 && spilt == 0) {
      return;
    }
    if (spilt > missed) {
      mend(scan, region, background.play(region), seeds.played);
    } else if (missed > scan.radiusOf(region.voxelCount())) {
      region.add(growFrom(scan, seeds.play(region)));
    } else {
      mend(scan, region, seeds.play(region), background.played);
    }
  }
}

} // namespace

Region findObject(const Scan& scan, const Voxels& seeds, const Voxels& background,
                  SegmentationOptions::Mode mode) {
  const Voxels clicks = clicksOf(scan, seeds);
  const bool grows = mode == SegmentationOptions::Mode::Grow;
  Region region = grows ? growFrom(scan, clicks.front()) : joinSeeds(scan, seeds);
  playThrough(scan, region,
              grows ? Clicks{true, clicks, {clicks.front()}} : Clicks{true, {}, clicks},
              {false, clicksOf(scan, background), {}});

  region.reserve(boxOf(seeds));
  for (const Coordinates& at : seeds) {
    region.set(at, true);
  }
  for (const Coordinates& at : background) {
    region.set(at, false);
  }
  return region;
}

} // namespace eikonal::segmentation
