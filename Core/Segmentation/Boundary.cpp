#include "Core/Segmentation/Boundary.h"

#include "Core/Segmentation/Edges.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

static_assert(Constants{}.boundaryWeights.size() == CueCount);

Field smoothnessOf(const Window& window, const Field& distances, bool isCorrected) {
  Field around = window.localMean(window.field([&, length = window.cellLength()](Index cell) {
    return std::clamp(-distances[cell] / length, -0.5F, 0.5F);
  }));
  // A mask that no one has corrected only has its dents filled, so that its thin parts stay.
  if (!isCorrected) {
    std::replace_if(
        around.begin(), around.end(), [](float excess) { return excess < 0; }, 0.0F);
  }
  return around;
}

} // namespace

Cues cuesOf(const Window& window, const Field& example, const Field& distances,
            const Experience& experience) {
  const double smoothing = window.constants().scanSmoothing;
  Cues cues;
  const auto compete = [&] {
    cues[Competition] = window.smoothed(competition(window, Edges(window), distances), smoothing);
  };
  parallelInvoke(compete, [&] {
    cues[Prior] = window.field([&, scale = static_cast<float>(-1 / experience.uncertainty)](
                                   Index cell) { return scale * distances[cell]; });
    cues[Smoothness] = smoothnessOf(window, distances, experience.isCorrected);
    const Appearance appearance(window, example, distances);
    cues[Histograms] = appearance.logOddsOf(window.values());
    const Field chances = appearance.chancesOf(window.values());
    const auto balance = static_cast<float>(experience.balance);
    cues[Balance] = window.smoothed(
        window.field([&](Index cell) { return balance * 4 * chances[cell] * (1 - chances[cell]); }),
        smoothing);
  });
  return cues;
}

Field decide(const Window& window, const Cues& cues) {
  Field share(window.size(), 0.5);
  for (int cue = 0; cue < CueCount; ++cue) {
    const auto weight = static_cast<float>(window.constants().boundaryWeights[cue]);
    std::transform(share.begin(), share.end(), cues[cue].begin(), share.begin(),
                   [=](float sum, float value) { return sum + weight * value; });
  }
  return share;
}

} // namespace eikonal::segmentation
