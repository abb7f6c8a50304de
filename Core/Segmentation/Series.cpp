#include "Core/Segmentation/Series.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// The draft of one step, moved to where the next one shows its object.
Draft carried(const Scan& from, const Scan& to, Draft draft) {
  draft.box.reset();
  for (Click& click : draft.clicks) {
    click = {click.at, 0, click.isInside};
  }
  Revision revision(to, std::move(draft));
  revision.settle(revision.cues(&from));
  revision.recentreSeeds();
  return revision.finish();
}

} // namespace

std::vector<Draft> trackObject(const std::vector<Scan>& steps, const ObjectMarks& marks,
                               const Marks& background, Mode mode, History& history) {
  const auto count = static_cast<Index>(steps.size());
  const Index first = marks.seeds.empty() ? 0 : marks.seeds.front().step;
  std::vector<Draft> drafts(count);
  drafts[first] = findObject(steps[first], {marks.label, marksInStep(marks.seeds, first), marks.box},
                             marksInStep(background, first), mode, history);

  for (const Index way : {-1, 1}) {
    Index lastMarked = first;
    for (Index step = first + way; step >= 0 && step < count; step += way) {
      History own{mode, {}, {}, {carried(steps[step - way], steps[step], drafts[step - way])}};
      drafts[step] = correct(steps[step], marksInStep(marks.seeds, step), marksInStep(background, step), own);
      if (own.drafts.size() > 1) {
        for (Index back = step - way; std::abs(back - step) < std::abs(back - lastMarked); back -= way) {
          drafts[back] = carried(steps[back + way], steps[back], drafts[back + way]);
        }
      }
      const auto isHere = [&](const Mark& mark) { return mark.step == step; };
      if (std::any_of(marks.seeds.begin(), marks.seeds.end(), isHere) || std::any_of(background.begin(), background.end(), isHere)) {
        lastMarked = step;
      }
    }
  }
  return drafts;
}

} // namespace eikonal::segmentation
