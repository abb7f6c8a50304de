#include "Gestures.h"

#include "SliceView.h"
#include "Workspace.h"

#include <QLineF>

#include <pqRenderView.h>

#include <cmath>
#include <memory>

namespace eikonal::workspace {
namespace {

/// A press within so many pixels of a point takes hold of it.
constexpr double grabDistance = 7;
/// A drag by so many pixels doubles the window, or moves the level by half a window.
constexpr double pixelsToDouble = 150;
/// The dabs of a stroke lie this share of their radius apart, which leaves dents of 3% of it.
constexpr double dabSpacing = 0.5;

Point voxelCentreAt(const SliceView& view, const QPointF& pixel) {
  return view.shown()->centreOf(view.shown()->nearestVoxel(view.toWorld(pixel)));
}

std::optional<std::size_t> pointAt(const SliceView& view, const QPointF& pixel) {
  std::optional<std::size_t> nearest;
  double least = grabDistance;
  const std::vector<Mark>& points = view.workspace().marks().points();
  for (std::size_t n = 0; n < points.size(); ++n) {
    if (points[n].radius == 0 && view.holds(points[n])) {
      const double distance = QLineF(pixel, view.toPixel(points[n].point)).length();
      nearest = distance <= least ? n : nearest;
      least = std::min(least, distance);
    }
  }
  return nearest;
}

void commitMarks(SliceView& view, const QString& name, const Marks& marks) {
  view.workspace().setDraft(marks); // They are in sight during a long update.
  view.workspace().commit(name, marks.values(), view.view());
}

void addPoint(SliceView& view, const QPointF& pixel, int label) {
  if (view.shown()->isInImage(view.toWorld(pixel))) {
    Workspace& workspace = view.workspace();
    const Point point = voxelCentreAt(view, pixel);
    Marks marks = workspace.marks();
    marks.add({point, label, 0, workspace.step()}, *view.shown());
    commitMarks(view, label != 0 ? QObject::tr("Add Seed") : QObject::tr("Add Background Point"),
                marks);
    workspace.moveCrosshair(point);
  }
}

void clickRight(SliceView& view, const QPointF& pixel) {
  Marks marks = view.workspace().marks();
  if (const std::optional<std::size_t> point = pointAt(view, pixel)) {
    marks.remove(*point);
    commitMarks(view, QObject::tr("Remove Point"), marks);
  } else if (view.workspace().tool() == Tool::Box) {
    marks.removeBox(view.workspace().label());
    commitMarks(view, QObject::tr("Remove Box"), marks);
  } else {
    addPoint(view, pixel, 0);
  }
}

Gesture movingCrosshair(SliceView& view, const QPointF& start) {
  Gesture gesture;
  gesture.drag = [&view](const QPointF& pixel) {
    view.workspace().moveCrosshair(voxelCentreAt(view, pixel));
  };
  gesture.drag(start);
  return gesture;
}

Gesture panning(SliceView& view, const QPointF& start) {
  Gesture gesture;
  gesture.drag = [&view, start, pan = panel::valuesOf(view.scan(), "Pan")](const QPointF& pixel) {
    const QPointF shift = (pixel - start) * view.pixelSize();
    view.setLook(view.scan(),
                 {{"Pan", {pan[0].toDouble() - shift.x(), pan[1].toDouble() + shift.y()}}});
  };
  return gesture;
}

/// To the right widens the window, and upwards brightens.
Gesture windowing(SliceView& view, const QPointF& start) {
  Workspace& workspace = view.workspace();
  panel::Values from{{"Window", workspace.scanLook("Window")},
                     {"Level", workspace.scanLook("Level")}};
  if (from["Window"].value(0).toDouble() == 0) {
    from = workspace.robustWindow();
  }
  Gesture gesture;
  gesture.drag = [&workspace, start, window = from["Window"].value(0).toDouble(),
                  level = from["Level"].value(0).toDouble()](const QPointF& pixel) {
    const QPointF way = (pixel - start) / pixelsToDouble;
    workspace.setScanLook(
        {{"Window", {window * std::exp2(way.x())}}, {"Level", {level + way.y() * window / 2}}});
  };
  return gesture;
}

Gesture movingPoint(SliceView& view, std::size_t index) {
  Workspace& workspace = view.workspace();
  const auto edit = std::make_shared<panel::Edit>(workspace.segmentation(), view.view());
  Gesture gesture;
  gesture.drag = [&view, edit, index, before = workspace.marks()](const QPointF& pixel) {
    Marks marks = before;
    marks.move(index, voxelCentreAt(view, pixel), *view.shown());
    edit->preview(marks.values());
    view.workspace().setDraft(marks);
  };
  gesture.drop = [&workspace, edit] {
    workspace.commit(*edit, QObject::tr("Move Point"), workspace.marks().values());
  };
  return gesture;
}

/// A rectangle sets two of a box's extents. The third stays as it was. For a new box it is the mean
/// of the two, around this slice and the label's seeds.
IndexBox boxOfRectangle(const views::Slice& slice, const Point& from, const Point& to,
                        const Marks& marks, int label) {
  IndexBox box = IndexBox::around(slice.toIndices(from), slice.toIndices(to));
  const auto [across, upward, through] = slice.axes;
  const auto length = [&](int axis) {
    return (box.high[axis] - box.low[axis]) * slice.spacing(axis);
  };
  IndexBox depth = box;
  if (const std::optional<IndexBox> before = marks.boxOf(label, slice)) {
    depth.include(before->low);
    depth.include(before->high);
  } else {
    const double half = (length(across) + length(upward)) / 4 / slice.spacing(through);
    depth.low[through] -= half;
    depth.high[through] += half;
    for (const Mark& mark : marks.points()) {
      if (mark.label == label) {
        depth.include(slice.toIndices(mark.point));
      }
    }
  }
  box.low[through] = depth.low[through];
  box.high[through] = depth.high[through];
  for (int axis = 0; axis < 3; ++axis) {
    const double last = slice.size[axis] - 1;
    box.low[axis] = std::clamp(box.low[axis], -0.5, last);
    box.high[axis] = std::clamp(box.high[axis], 0.0, last + 0.5);
  }
  return box;
}

Gesture drawingBox(SliceView& view, const QPointF& start) {
  Gesture gesture;
  gesture.drag = [&view, from = view.toWorld(start),
                  before = view.workspace().marks()](const QPointF& pixel) {
    Workspace& workspace = view.workspace();
    Marks marks = before;
    marks.setBox(
        workspace.label(),
        boxOfRectangle(*view.shown(), from, view.toWorld(pixel), before, workspace.label()),
        workspace.stepTimes().size() > 1 ? std::optional(workspace.step()) : std::nullopt,
        *view.shown());
    workspace.setDraft(marks);
  };
  gesture.drop = [&view] {
    // The other slices then cross the box, and its depth can be drawn there.
    Workspace& workspace = view.workspace();
    if (const auto box = workspace.marks().boxOf(workspace.label(), *view.shown())) {
      Point middle = box->middle();
      middle[view.shown()->axes[2]] = view.shown()->index;
      workspace.moveCrosshair(view.shown()->toWorld(middle));
    }
    commitMarks(view, QObject::tr("Draw Box"), workspace.marks());
  };
  return gesture;
}

Gesture brushing(SliceView& view, const QPointF& start, int label) {
  const auto dab = [&view, label](const QPointF& pixel) {
    Workspace& workspace = view.workspace();
    if (view.shown()->isInImage(view.toWorld(pixel))) {
      Marks marks = workspace.marks();
      marks.add({voxelCentreAt(view, pixel), label, workspace.brushRadius(), workspace.step()},
                *view.shown());
      workspace.setDraft(std::move(marks));
    }
  };
  dab(start);
  Gesture gesture;
  gesture.drag = [&view, dab, last = start](const QPointF& pixel) mutable {
    const double gap =
        std::max(dabSpacing * view.workspace().brushRadius() / view.pixelSize(), 1.0);
    for (QLineF way(last, pixel); way.length() >= gap; way.setP1(last)) {
      last = way.pointAt(gap / way.length());
      dab(last);
    }
  };
  gesture.drop = gesture.click = [&view, label] {
    commitMarks(view, label != 0 ? QObject::tr("Paint") : QObject::tr("Erase"),
                view.workspace().marks());
  };
  return gesture;
}

Gesture pointing(SliceView& view, const QPointF& start, int label) {
  const std::optional<std::size_t> point = pointAt(view, start);
  Gesture gesture = point ? movingPoint(view, *point) : windowing(view, start);
  gesture.click = [&view, start, label] { addPoint(view, start, label); };
  return gesture;
}

} // namespace

Gesture beginGesture(SliceView& view, const QPointF& pixel, Qt::MouseButton button,
                     Qt::KeyboardModifiers keys) {
  if (button == Qt::RightButton) {
    Gesture gesture = windowing(view, pixel);
    gesture.click = [&view, pixel] { clickRight(view, pixel); };
    return gesture;
  }
  if (button != Qt::LeftButton || keys.testFlag(Qt::ControlModifier)) {
    return panning(view, pixel);
  }
  const int label = view.workspace().label();
  switch (keys.testFlag(Qt::ShiftModifier) ? Tool::Crosshair : view.workspace().tool()) {
  case Tool::Object:
    return pointing(view, pixel, label);
  case Tool::Background:
    return pointing(view, pixel, 0);
  case Tool::Box:
    return drawingBox(view, pixel);
  case Tool::Paint:
    return brushing(view, pixel, label);
  case Tool::Erase:
    return brushing(view, pixel, 0);
  case Tool::Crosshair:
    break;
  }
  return movingCrosshair(view, pixel);
}

} // namespace eikonal::workspace
