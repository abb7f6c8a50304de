#include "Marks.h"

#include <vtkMath.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace eikonal::workspace {
namespace {

using panel::valuesOf;

Point pointAt(const QVariantList& coordinates, int index) {
  return {coordinates[3 * index].toDouble(), coordinates[3 * index + 1].toDouble(),
          coordinates[3 * index + 2].toDouble()};
}

template <typename Condition>
void eraseIf(std::vector<Mark>& marks, Condition condition) {
  marks.erase(std::remove_if(marks.begin(), marks.end(), condition), marks.end());
}

} // namespace

IndexBox IndexBox::around(const Point& a, const Point& b) {
  IndexBox box{a, a};
  box.include(b);
  return box;
}

void IndexBox::include(const Point& indices) {
  for (int axis = 0; axis < 3; ++axis) {
    low[axis] = std::min(low[axis], indices[axis]);
    high[axis] = std::max(high[axis], indices[axis]);
  }
}

bool IndexBox::contains(const Point& indices) const {
  constexpr double rounding = 1e-6;
  const auto isWithin = [&](int axis) {
    return indices[axis] >= low[axis] - rounding && indices[axis] <= high[axis] + rounding;
  };
  return isWithin(0) && isWithin(1) && isWithin(2);
}

Point IndexBox::middle() const {
  return {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2};
}

Marks Marks::of(vtkSMProxy* segmentation) {
  Marks marks;
  const QVariantList labels = valuesOf(segmentation, "SeedLabels");
  const QVariantList times = valuesOf(segmentation, "SeedTimes");
  for (const QByteArray& kind : {QByteArray("Seed"), QByteArray("Background")}) {
    const QVariantList points = valuesOf(segmentation, (kind + "Points").data());
    const QVariantList radii = valuesOf(segmentation, (kind + "Radii").data());
    const QVariantList steps = valuesOf(segmentation, (kind + "Steps").data());
    const bool isSeed = kind == "Seed";
    for (int n = 0; n < points.size() / 3; ++n) {
      marks.points_.push_back({pointAt(points, n), isSeed ? labels.value(n, 1).toInt() : 0,
                               radii.value(n).toDouble(), steps.value(n).toInt(),
                               isSeed ? times.value(n).toDouble() : 0});
    }
  }

  const QVariantList corners = valuesOf(segmentation, "BoxPoints");
  QVariantList boxLabels = valuesOf(segmentation, "BoxLabels");
  if (boxLabels.isEmpty()) { // The filter's default.
    const std::vector<int> seeded = marks.labels();
    std::set<int> owners(seeded.begin(), seeded.end());
    for (int label = 1; static_cast<int>(owners.size()) < corners.size() / 6; ++label) {
      owners.insert(label);
    }
    boxLabels = panel::listOf(owners);
  }
  for (int n = 0; n < corners.size() / 6 && n < boxLabels.size(); ++n) {
    const int label = boxLabels[n].toInt();
    marks.boxes_[label] = {{pointAt(corners, 2 * n), pointAt(corners, 2 * n + 1)},
                           marks.stepOfBox(label)};
  }
  return marks;
}

panel::Values Marks::values() const {
  panel::Values lists;
  for (const char* name :
       {"SeedPoints", "SeedLabels", "SeedTimes", "SeedRadii", "SeedSteps", "BackgroundPoints",
        "BackgroundRadii", "BackgroundSteps", "BoxPoints", "BoxLabels"}) {
    lists[name] = {};
  }
  for (const Mark& mark : points_) {
    const QByteArray kind = mark.label != 0 ? "Seed" : "Background";
    lists[kind + "Points"] += panel::listOf(mark.point);
    lists[kind + "Radii"].append(mark.radius);
    lists[kind + "Steps"].append(mark.step);
    if (mark.label != 0) {
      lists["SeedLabels"].append(mark.label);
      lists["SeedTimes"].append(mark.startTime);
    }
  }
  // An empty list stands for zeros, and keeps a trace short.
  for (const char* name :
       {"SeedTimes", "SeedRadii", "SeedSteps", "BackgroundRadii", "BackgroundSteps"}) {
    QVariantList& list = lists[name];
    if (std::all_of(list.begin(), list.end(), [](auto& value) { return value.toDouble() == 0; })) {
      list.clear();
    }
  }
  for (const auto& [label, box] : boxes_) {
    if (box.step == stepOfBox(label)) { // Or it has lost its seed, and would pass to another step.
      lists["BoxPoints"] += panel::listOf(box.corners[0]) + panel::listOf(box.corners[1]);
      lists["BoxLabels"].append(label);
    }
  }
  return lists;
}

std::optional<IndexBox> Marks::boxOf(int label, const views::Slice& grid) const {
  const auto box = boxes_.find(label);
  if (box == boxes_.end()) {
    return std::nullopt;
  }
  return IndexBox::around(grid.toIndices(box->second.corners[0]),
                          grid.toIndices(box->second.corners[1]));
}

std::vector<int> Marks::labels() const {
  std::set<int> labels;
  for (const Mark& mark : points_) {
    labels.insert(mark.label);
  }
  for (const auto& [label, box] : boxes_) {
    labels.insert(label);
  }
  labels.erase(0);
  return {labels.begin(), labels.end()};
}

int Marks::stepOfBox(int label) const {
  const auto first = std::find_if(points_.begin(), points_.end(),
                                  [&](const Mark& mark) { return mark.label == label; });
  return first != points_.end() ? first->step : 0;
}

void Marks::makeRoomFor(const Mark& mark, const views::Slice& grid) {
  const auto isRival = [&](const Mark& older) {
    return older.label != mark.label && older.step == mark.step;
  };
  const auto gapTo = [&](const Mark& older) {
    return std::sqrt(vtkMath::Distance2BetweenPoints(older.point.data(), mark.point.data())) -
           mark.radius;
  };
  eraseIf(points_, [&](const Mark& older) {
    return isRival(older) &&
           (gapTo(older) <= 0 || grid.nearestVoxel(older.point) == grid.nearestVoxel(mark.point));
  });
  for (Mark& older : points_) {
    if (isRival(older) && mark.radius > 0) {
      // The filter would give the overlap to the background. A hair less keeps their rims apart.
      older.radius = std::min(older.radius, 0.999 * gapTo(older));
    }
  }

  std::optional<IndexBox> box = boxOf(mark.label, grid);
  if (box && mark.step == stepOfBox(mark.label) && !box->contains(grid.toIndices(mark.point))) {
    box->include(grid.toIndices(mark.point));
    boxes_[mark.label].corners = {grid.toWorld(box->low), grid.toWorld(box->high)};
  }
}

void Marks::add(const Mark& mark, const views::Slice& grid) {
  const auto isCovering = [&](const Mark& older) {
    return older.label == mark.label && older.step == mark.step && older.point == mark.point &&
           older.radius >= mark.radius;
  };
  if (std::none_of(points_.begin(), points_.end(), isCovering)) {
    points_.push_back(mark);
  }
  makeRoomFor(mark, grid);
}

void Marks::move(std::size_t index, const Point& to, const views::Slice& grid) {
  points_[index].point = to;
  makeRoomFor(Mark(points_[index]), grid);
}

void Marks::remove(std::size_t index) {
  points_.erase(points_.begin() + static_cast<std::ptrdiff_t>(index));
}

void Marks::setBox(int label, const IndexBox& box, std::optional<int> step,
                   const views::Slice& grid) {
  boxes_[label] = {{grid.toWorld(box.low), grid.toWorld(box.high)}, step.value_or(0)};
  const auto isHere = [&](const Mark& mark) {
    return mark.label == label && mark.step == step.value_or(mark.step);
  };
  eraseIf(points_, [&](const Mark& mark) {
    return isHere(mark) && !box.contains(grid.toIndices(mark.point));
  });
  if (step) { // The filter applies a box in the step of its label's first seed.
    if (std::none_of(points_.begin(), points_.end(), isHere)) {
      add({grid.centreOf(grid.nearestVoxel(grid.toWorld(box.middle()))), label, 0, *step}, grid);
    }
    std::stable_partition(points_.begin(), points_.end(), isHere);
  }
  boxes_[label].step = stepOfBox(label);
}

void Marks::removeLabel(int label) {
  eraseIf(points_, [&](const Mark& mark) { return mark.label == label; });
  removeBox(label);
}

} // namespace eikonal::workspace
