#include "Core/Segmentation/Marks.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// Takes the voxels that hang together with `first`, if only by a corner, out of `left`.
Voxels takeStroke(const Scan& scan, const Coordinates& first, Region& left) {
  Voxels stroke{first};
  left.set(first, false);
  for (std::size_t n = 0; n < stroke.size(); ++n) {
    scan.forEach(Box::of(stroke[n]).widened(1, scan.grid()), [&](const Coordinates& at) {
      if (left.contains(at)) {
        left.set(at, false);
        stroke.push_back(at);
      }
    });
  }
  return stroke;
}

Voxels spreadOver(const Scan& scan, const Voxels& stroke) {
  constexpr std::size_t mostClicks = 24;
  const Coordinates middle = boxOf(stroke).middle();
  Voxels clicks{*std::min_element(stroke.begin(), stroke.end(), [&](auto& a, auto& b) {
    return scan.distance(a, middle) < scan.distance(b, middle);
  })};
  std::vector<double> distances(stroke.size(), HUGE_VAL);
  while (clicks.size() < std::min(mostClicks, stroke.size())) {
    scan.monitor().poll();
    for (std::size_t n = 0; n < stroke.size(); ++n) {
      distances[n] = std::min(distances[n], scan.distance(stroke[n], clicks.back()));
    }
    clicks.push_back(
        stroke[std::max_element(distances.begin(), distances.end()) - distances.begin()]);
  }
  return clicks;
}

} // namespace

Box boxOf(const Voxels& voxels) {
  Box box;
  for (const Coordinates& at : voxels) {
    box = box.joined(Box::of(at));
  }
  return box;
}

std::vector<Voxels> strokesOf(const Scan& scan, const Voxels& marked) {
  Region left;
  left.reserve(boxOf(marked));
  for (const Coordinates& at : marked) {
    left.set(at, true);
  }
  std::vector<Voxels> strokes;
  for (const Coordinates& at : marked) {
    if (left.contains(at)) {
      strokes.push_back(spreadOver(scan, takeStroke(scan, at, left)));
    }
  }
  return strokes;
}

Voxels clicksOf(const Scan& scan, const Voxels& marked) {
  // Clicks that happen to touch keep their order.
  constexpr std::size_t mostByHand = 64;
  if (marked.size() <= mostByHand) {
    return marked;
  }
  Voxels clicks;
  for (const Voxels& stroke : strokesOf(scan, marked)) {
    clicks.insert(clicks.end(), stroke.begin(), stroke.end());
  }
  return clicks;
}

} // namespace eikonal::segmentation
