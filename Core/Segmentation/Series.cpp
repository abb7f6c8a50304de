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

/// Carries one object through the steps.
class Tracker {
public:
  Tracker(const std::vector<Scan>& steps, const Marks& seeds, const Marks& background, Mode mode)
      : steps_(steps), seeds_(seeds), background_(background), mode_(mode) {}

  /// From the step `origin` up to, and without, `end`. A step whose marks correct the object is the
  /// origin from there on, and is carried back half way to the one before.
  void carry(std::vector<Draft>& drafts, Index origin, Index end, bool goesBack = true) const {
    const Index way = end > origin ? 1 : -1;
    double separation = Revision(steps_[origin], drafts[origin]).separation();
    for (Index step = origin + way, seen = origin; step != end; step += way) {
      History own{mode_, {}, {}, {}, {carried(drafts, origin, seen, step, separation)}};
      drafts[step] =
          correct(steps_[step], marksInStep(seeds_, step), marksInStep(background_, step), own);
      seen = drafts[step].region.bounds().empty() ? seen : step;
      if (own.drafts.size() > 1 && seen == step) {
        if (goesBack) {
          carry(drafts, step, origin + (step - origin) / 2, false);
        }
        origin = step;
        separation = Revision(steps_[origin], drafts[origin]).separation();
      }
    }
  }

private:
  /// Fronts from the object's core and surroundings cross from the step where it was last `seen`,
  /// and compete. Where the scan is as it was at the origin, the boundary stays as the user left
  /// it, and so cannot drift. An object that has lost half of its separation is gone.
  Draft carried(const std::vector<Draft>& drafts, Index origin, Index seen, Index step,
                double separation) const {
    Draft draft{drafts[seen].region, {}, {}};
    for (const Click& click : drafts[seen].clicks) {
      if (click.isInside) {
        draft.clicks.push_back(Click::movable(click.at));
      }
    }
    Revision revision(steps_[step], draft);
    revision.settle(Window(steps_[seen], revision.window().lattice()).values());
    revision.settle();
    revision.blend(drafts[origin].region, stillnessOf(revision.window(), steps_[origin]));
    return revision.separation() < separation / 2 ? Draft{} : revision.finish();
  }

  const std::vector<Scan>& steps_;
  const Marks& seeds_;
  const Marks& background_;
  Mode mode_;
};

} // namespace

std::vector<Draft> trackObject(const std::vector<Scan>& steps, const ObjectMarks& marks,
                               const Marks& background, Mode mode, History& history) {
  const Index first = marks.seeds.empty() ? 0 : marks.seeds.front().step;
  std::vector<Draft> drafts(steps.size());
  drafts[first] =
      findObject(steps[first], {marks.label, marksInStep(marks.seeds, first), marks.box},
                 marksInStep(background, first), mode, history);
  if (steps.size() > 1) {
    const Tracker tracker(steps, marks.seeds, background, mode);
    tracker.carry(drafts, first, -1);
    tracker.carry(drafts, first, static_cast<Index>(steps.size()));
  }
  return drafts;
}

} // namespace eikonal::segmentation
