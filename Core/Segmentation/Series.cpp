#include "Core/Segmentation/Series.h"

#include "Core/Segmentation/Motion.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// Another step, moved onto a window.
struct MovedStep {
  Field values;    ///< The window's own, where the other step has none.
  Field isOutside; ///< 1 where that is so, since the motion leads out of the scan.

  MovedStep(const Scan& step, const Motion& motion, const Window& window)
      : isOutside(window.size()) {
    const Lattice lattice = motion.inverse().moved(window.lattice());
    const Bounds whole = Bounds::of(Box::of(step.grid()));
    values = Window(step, lattice).values();
    lattice.forEach([&](Index cell, const Coordinates& at) {
      if (!whole.contains(lattice.positionOf(at))) {
        isOutside[cell] = 1;
        values[cell] = window.values()[cell];
      }
    });
  }
};

/// From 1 where the window shows what another step does, to 0 near where it has changed.
Field stillnessOf(const Window& window, const MovedStep& before) {
  const Field change = window.smoothed(
      window.field([&](Index cell) { return window.values()[cell] - before.values[cell]; }),
      window.constants().shapeSmoothing);
  // What changes from cell to cell is noise.
  const Field trend = window.localMean(change);
  const float usual = quantile(change, 0.5);
  const Tissue noise(window.field([&](Index cell) { return usual + change[cell] - trend[cell]; }),
                     window.constants());
  const Field moved = window.localMean(window.field([&](Index cell) {
    return std::max(1 - 1 / (1 + sharp(noise.deviation(change[cell]))), before.isOutside[cell]);
  }));
  return window.field([&](Index cell) { return sharp(1 - moved[cell]); });
}

/// Carries one object through the steps.
class Tracker {
public:
  Tracker(const std::vector<Scan>& steps, const Marks& seeds, const Marks& background, Mode mode)
      : steps_(steps), seeds_(seeds), background_(background), mode_(mode) {}

  /// From the step `first` up to, and without, `end`. A step whose marks correct the object is the
  /// origin from there on, and is carried back half way to the one before.
  void carry(std::vector<Draft>& drafts, Index first, Index end, bool goesBack = true) const {
    const Index way = end > first ? 1 : -1;
    Track track = trackFrom(drafts, first);
    for (Index step = first + way; step != end; step += way) {
      History own{mode_, {}, {}, {}, {carried(drafts, track, step)}};
      drafts[step] =
          correct(steps_[step], marksInStep(seeds_, step), marksInStep(background_, step), own);
      if (own.drafts.size() > 1 && !drafts[step].region.bounds().empty()) {
        if (goesBack) {
          carry(drafts, step, track.origin + (step - track.origin) / 2, false);
        }
        track = trackFrom(drafts, step);
      }
    }
  }

private:
  struct Track {
    Index origin;      ///< The step in which the user last shaped the object.
    double separation; ///< In that step.
    Index seen;        ///< The last step in which it was found.
    Motion motion;     ///< From the first to the second.
  };

  Track trackFrom(const std::vector<Draft>& drafts, Index step) const {
    return {step, Revision(steps_[step], drafts[step]).separation(), step, {}};
  }

  /// The object is moved on from where it was last seen, and fronts from its core and its
  /// surroundings compete. Where the scan is as it was at the origin but for the motion, the
  /// boundary stays as the user left it, and so cannot drift. An object that matches nothing, or
  /// has lost half of its separation, is gone.
  Draft carried(const std::vector<Draft>& drafts, Track& track, Index step) const {
    const Draft& last = drafts[track.seen];
    const Region& original = drafts[track.origin].region;
    const std::optional<Motion> onward = motionOf(last.region, steps_[track.seen], steps_[step]);
    if (!onward) {
      return {};
    }
    const Motion guess = track.motion.then(*onward);
    const Motion motion =
        motionOf(original, steps_[track.origin], steps_[step], guess).value_or(guess);

    Draft draft{onward->moved(last.region), {}, {}};
    for (const Click& click : last.clicks) {
      if (click.isInside) {
        draft.clicks.push_back(Click::movable(onward->moved(click.at)));
      }
    }
    Revision revision(steps_[step], draft);
    const Window& window = revision.window();
    revision.settle(MovedStep(steps_[track.seen], *onward, window).values);
    revision.blend(motion.moved(original),
                   stillnessOf(window, {steps_[track.origin], motion, window}));
    if (revision.separation() < track.separation / 2) {
      return {};
    }
    draft = revision.finish();
    if (!draft.region.bounds().empty()) {
      track.seen = step;
      track.motion = motion;
    }
    return draft;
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
