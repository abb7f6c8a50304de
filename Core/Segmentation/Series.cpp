#include "Core/Segmentation/Series.h"

#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// From 1 where the window shows what another step does, to 0 near where it has changed.
Field stillnessOf(const Window& window, const Scan& other) {
  const Window before(other, window.lattice());
  const Field change = window.smoothed(
      window.field([&](Index cell) { return window.values()[cell] - before.values()[cell]; }),
      window.constants().shapeSmoothing);
  const Tissue noise(change, window.constants());
  const Field moved = window.localMean(
      window.field([&](Index cell) { return 1 - 1 / (1 + sharp(noise.deviation(change[cell]))); }));
  return window.field([&](Index cell) { return sharp(1 - moved[cell]); });
}

/// The object in `step`, from that in the step before it on the way from the marked step `origin`.
///
/// Fronts from its core and from its surroundings cross into the step and compete there. Where the
/// scan is as it was at the origin, the boundary stays as the user left it, and so cannot drift.
Draft carried(const std::vector<Scan>& steps, const std::vector<Draft>& drafts, Index origin,
              Index step) {
  const Index previous = step + (step > origin ? -1 : 1);
  Draft draft{drafts[previous].region, {}, {}};
  for (const Click& click : drafts[previous].clicks) {
    if (click.isInside) {
      draft.clicks.push_back({click.at});
    }
  }
  if (draft.clicks.empty()) {
    return draft;
  }
  Revision revision(steps[step], draft);
  revision.settle(Window(steps[previous], revision.window().lattice()).values());
  revision.settle();
  revision.blend(drafts[origin].region, stillnessOf(revision.window(), steps[origin]));
  revision.recentreSeeds();
  return revision.finish();
}

} // namespace

std::vector<Draft> trackObject(const std::vector<Scan>& steps, const ObjectMarks& marks,
                               const Marks& background, Mode mode, History& history) {
  const Index first = marks.seeds.empty() ? 0 : marks.seeds.front().step;
  std::vector<Draft> drafts(steps.size());
  drafts[first] =
      findObject(steps[first], {marks.label, marksInStep(marks.seeds, first), marks.box},
                 marksInStep(background, first), mode, history);

  for (const Index way : {-1, 1}) {
    Index origin = first;
    for (Index step = first + way; step >= 0 && step < static_cast<Index>(steps.size());
         step += way) {
      History own{mode, {}, {}, {carried(steps, drafts, origin, step)}};
      drafts[step] =
          correct(steps[step], marksInStep(marks.seeds, step), marksInStep(background, step), own);
      if (own.drafts.size() > 1) {
        for (Index back = step - way; std::abs(back - step) < std::abs(back - origin);
             back -= way) {
          drafts[back] = carried(steps, drafts, step, back);
        }
        origin = step;
      }
    }
  }
  return drafts;
}

} // namespace eikonal::segmentation
