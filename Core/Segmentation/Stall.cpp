#include "Core/Segmentation/Stall.h"

#include "Core/Grid/Upwind.h"

#include <algorithm>
#include <numeric>

namespace eikonal::segmentation {
namespace {

/// A front at one moment.
struct Stage {
  double volume = 0; ///< In cells.
  double area = 0;   ///< Of its boundary, but for the window's sides.
  double flow = 0;   ///< That area, with each part weighed by the speed ahead of it.

  double leak() const { return area > 1e-3 ? flow / area : 0; }
};

constexpr double timeRatio = 1.06;

/// The front at the times timeRatio^n.
std::vector<Stage> stagesOf(const Window& window, const Field& speed, const Field& times) {
  constexpr int count = 400;
  std::vector<int> stageOf(times.size(), count);
  window.forEach([&](Index cell, const Coordinates&) {
    if (times[cell] < never<float>) {
      const double stage = std::ceil(std::log(std::max(times[cell], 1.0F)) / std::log(timeRatio));
      stageOf[cell] = std::min(static_cast<int>(stage), count - 1);
    }
  });
  // A face lies on the boundary from the stage of one of its cells until that of the other.
  std::vector<Stage> changes(count + 1);
  window.forEach([&](Index cell, const Coordinates& at) {
    if (stageOf[cell] == count) {
      return;
    }
    Stage& from = changes[stageOf[cell]];
    ++from.volume;
    window.forNeighbours(cell, at, [&](Index ahead, int axis) {
      if (stageOf[ahead] > stageOf[cell]) {
        const double area = 1 / window.grid().spacing[axis];
        const double flow = stageOf[ahead] < count ? area * speed[ahead] : 0;
        Stage& until = changes[stageOf[ahead]];
        from.area += area;
        until.area -= area;
        from.flow += flow;
        until.flow -= flow;
      }
    });
  });
  changes.pop_back();
  std::partial_sum(changes.begin(), changes.end(), changes.begin(), [](Stage a, const Stage& b) {
    return Stage{a.volume + b.volume, a.area + b.area, a.flow + b.flow};
  });
  return changes;
}

} // namespace

Stall stallOf(const Window& window, const Field& speed, const Field& times, double radius,
              Index voxels) {
  const std::vector<Stage> stages = stagesOf(window, speed, times);
  const float escape = window.timeOfEscape(times);
  const double ballVolume = static_cast<double>(voxels) / window.voxelsPerCell();
  const double ballThickness = radius / window.scan().rank();
  Stall best;
  for (std::size_t n = 0; n < stages.size(); ++n) {
    const double time = std::pow(timeRatio, n);
    if (time >= escape) {
      return best;
    }
    const Stage& stage = stages[n];
    if (stage.volume < ballVolume / 3) {
      continue;
    }
    const bool frays = stage.volume > ballVolume && stage.volume < ballThickness / 2 * stage.area;
    const bool poursOut = best.leak < Stall::mostLeak && stage.leak() > 1.3 * best.leak + 0.002;
    if (frays || poursOut) {
      break;
    }
    if (stage.leak() < best.leak) {
      best = {time, stage.leak()};
    }
  }
  best.isSure = true;
  return best;
}

} // namespace eikonal::segmentation
