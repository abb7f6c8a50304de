#include "Core/Segmentation/Corrections.h"

#include "Core/Grid/Corners.h"
#include "Core/Segmentation/ConnectedThreshold.h"
#include "Core/Segmentation/Search.h"
#include "Core/Segmentation/Vessel.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

bool isSame(const Click& a, const Click& b) {
  return a.at == b.at && a.radius == b.radius && a.isInside == b.isInside;
}

std::vector<Click> clicksOf(const Marks& marks, bool areInside, const std::optional<Bounds>& box) {
  std::vector<Click> clicks;
  for (const Mark& mark : marks) {
    if (!box || box->contains(centreOf(mark.voxel))) {
      clicks.push_back({centreOf(mark.voxel), mark.radius, areInside});
    }
  }
  return clicks;
}

Draft grownFrom(const Scan& scan, const History& history) {
  Prompt prompt{std::nullopt, history.box};
  if (!history.start.empty()) {
    prompt.click = history.start.front().at;
  }
  const std::vector<Click> clicks{prompt.click ? history.start.front()
                                               : Click::movable(prompt.point())};
  if (scan.isEven()) {
    return {Region::filling(scan, history.box.value_or(Bounds::of(Box::of(scan.grid())))), clicks,
            history.box};
  }
  const Region found = findRegion(scan, prompt);
  const std::optional<Region> drawn = connectedThreshold(scan, prompt, found);
  if (drawn && scan.voxelsPerCell(drawn->lattice) == 1) {
    return {*drawn, clicks, history.box};
  }
  Revision revision(scan, {drawn.value_or(found), clicks, history.box});
  // The second time, the tissues are learned from a boundary that fits.
  revision.settle();
  revision.settle();
  revision.threshold();
  revision.keepClicks();
  return revision.finish();
}

/// What a seed may add to the draft.
Bounds reachOf(const Scan& scan, const Draft& draft, const Correction& seed) {
  const double error = std::clamp(seed.error, 0.0, draft.region.thickness(scan));
  return Bounds::at(seed.click.at).widened(seed.click.radius + error, scan.grid());
}

Draft corrected(const Scan& scan, const Draft& draft, const Correction& correction, Mode mode) {
  if (mode == Mode::Grow) {
    Revision revision = pushed(scan, draft, correction);
    revision.settle();
    revision.keepClicks();
    return revision.finish();
  }
  // The scan would draw a vessel's branches back in, so it has no say.
  const Bounds bounds =
      draft.region.bounds().joined(reachOf(scan, draft, correction)).widened(1, scan.grid());
  Revision revision(scan, draft, Lattice::of(scan.grid(), bounds.voxels(scan.grid())));
  revision.push(correction.click, correction.error);
  return revision.finish();
}

/// The seeds or the background points that have yet to be played, with each stroke's middle first.
class Waiting {
public:
  Waiting(const Marks& marks, bool areInside, const std::optional<Bounds>& box)
      : clicks_(clicksOf(middlesOfStrokes(marks), areInside, box)), strokes_(clicks_.size()) {
    const std::vector<Click> all = clicksOf(marks, areInside, box);
    clicks_.insert(clicks_.end(), all.begin(), all.end());
  }

  std::size_t strokes() const { return strokes_; }

  /// The first that lies on the wrong side, or whose brush does.
  std::optional<Correction> firstWrong(const Scan& scan, const Draft& draft) const {
    for (const Click& click : clicks_) {
      const bool isWrong = draft.region.contains(click.at) != click.isInside;
      const auto isThis = [&](const Click& played) { return isSame(played, click); };
      if ((isWrong || click.radius > 0) &&
          std::none_of(draft.clicks.begin(), draft.clicks.end(), isThis)) {
        scan.monitor().poll();
        const Correction correction = Correction::of(scan, draft.region, click);
        if (correction.error + click.radius > 0) {
          return correction;
        }
      }
    }
    return std::nullopt;
  }

private:
  std::vector<Click> clicks_;
  std::size_t strokes_;
};

} // namespace

Correction Correction::of(const Scan& scan, const Region& region, const Click& click) {
  const bool isWrong = region.contains(click.at) != click.isInside;
  return {click, region.distanceFrom(scan, click.at) * (isWrong ? 1 : -1)};
}

Revision pushed(const Scan& scan, const Draft& draft, const Correction& correction) {
  const auto& [click, error] = correction;
  const double radius = draft.region.radius(scan);
  const Bounds reach = click.isInside ? reachOf(scan, draft, correction) : Bounds{};
  if (click.isInside && radius == 0) { // Nothing is left of the object, so it is found anew.
    Revision revision(scan, {findRegion(scan, {click.at, {}}), draft.clicks, draft.box}, reach);
    revision.push(click, 0);
    return revision;
  }
  const bool isApart = click.isInside && error > radius;
  const Region part = isApart
                          ? findPart(scan, click.at, error,
                                     std::min(radius * draft.shortfall(scan.constants()), error))
                          : Region{};
  Revision revision(scan, draft, reach.joined(part.bounds()));
  revision.push(click, error);
  if (isApart) {
    revision.add(part);
  }
  return revision;
}

const Draft& findObject(const Scan& scan, const ObjectMarks& marks, const Marks& background,
                        Mode mode, History& history) {
  std::vector<Click> start = clicksOf(middlesOfStrokes(marks.seeds), true, marks.box);
  if (mode == Mode::Grow) {
    start.resize(std::min<std::size_t>(start.size(), 1));
  } else if (start.size() < 2) {
    throw Error("Between Points needs two separate seeds of each label. ",
                "Add a seed at the vessel's other end, or set Mode to Grow.");
  }
  const Mark first = marks.seeds.empty() ? Mark{} : marks.seeds.front();
  const bool isKnown =
      !history.drafts.empty() && history.first.step == first.step &&
      history.first.voxel == first.voxel && history.mode == mode && history.box == marks.box &&
      std::equal(start.begin(), start.end(), history.start.begin(), history.start.end(), isSame);
  if (!isKnown) {
    history = {mode, first, start, marks.box, {}};
    history.drafts.push_back(mode == Mode::Grow ? grownFrom(scan, history)
                                                : Draft{findVessel(scan, start), start, marks.box});
  }
  return correct(scan, marks.seeds, background, history);
}

const Draft& correct(const Scan& scan, const Marks& seeds, const Marks& background,
                     History& history) {
  const Waiting inside(seeds, true, history.box);
  const Waiting outside(background, false, history.box);
  std::vector<Draft>& drafts = history.drafts;
  std::size_t done = 1;
  for (; done <= inside.strokes() + outside.strokes() + Constants::mostCorrections; ++done) {
    const Draft& draft = drafts[done - 1];
    // The two lists do not say how they were interleaved, but people correct the worst error first.
    const auto missed = inside.firstWrong(scan, draft);
    const auto spilt = outside.firstWrong(scan, draft);
    if (!missed && !spilt) {
      break;
    }
    const Correction& worst = !missed || (spilt && spilt->error > missed->error) ? *spilt : *missed;
    if (done == drafts.size() || !isSame(drafts[done].clicks.back(), worst.click)) {
      Draft next = corrected(scan, draft, worst, history.mode);
      drafts.resize(done);
      drafts.push_back(std::move(next));
    }
  }
  return drafts[done - 1];
}

} // namespace eikonal::segmentation
