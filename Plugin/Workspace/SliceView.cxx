#include "SliceView.h"

#include "Overlay.h"
#include "Views/vtkEikonalSliceRepresentation.h"
#include "Workspace.h"

#include <QMouseEvent>
#include <QWheelEvent>

#include <pqActiveObjects.h>
#include <pqDataRepresentation.h>
#include <pqRenderView.h>
#include <vtkRenderer.h>
#include <vtkSMRenderViewProxy.h>

#include <cmath>
#include <utility>

namespace eikonal::workspace {
namespace {

/// A click may move by so many pixels, and still be no drag.
constexpr int clickTolerance = 4;
constexpr double zoomOfNotch = 1.2;

const views::Slice* sliceOf(pqDataRepresentation* display) {
  auto* drawn =
      vtkEikonalSliceRepresentation::SafeDownCast(display->getProxy()->GetClientSideObject());
  return display->isVisible() ? drawn->GetShown() : nullptr;
}

/// The picture is stretched over the widget: on a dense screen, or if a state has set its size.
QSizeF renderedPerPixel(pqRenderView* view) {
  const int* size = view->getRenderViewProxy()->GetRenderer()->GetSize();
  return {1.0 * size[0] / view->widget()->width(), 1.0 * size[1] / view->widget()->height()};
}

} // namespace

SliceView::SliceView(Workspace& workspace, pqRenderView* view, pqDataRepresentation* scan,
                     pqDataRepresentation* mask)
    : workspace_(workspace), view_(view), scan_(scan), mask_(mask) {
  QList<QWidget*> widgets = view->widget()->findChildren<QWidget*>();
  widgets.append(view->widget());
  for (QWidget* widget : widgets) {
    widget->installEventFilter(this);
    widget->setMouseTracking(true);
  }
  overlay_ = new Overlay(*this);
}

SliceView::~SliceView() {
  delete overlay_;
}

vtkSMProxy* SliceView::scan() const {
  return scan_->getProxy();
}

vtkSMProxy* SliceView::mask() const {
  return mask_->getProxy();
}

const views::Slice* SliceView::shown() const {
  return sliceOf(scan_);
}

const views::Slice* SliceView::shownLabels() const {
  return sliceOf(mask_);
}

Point SliceView::toWorld(const QPointF& pixel) const {
  const QPointF offset = (pixel - toPixel(shown()->centre())) * pixelSize();
  Point world = shown()->centre();
  for (int axis = 0; axis < 3; ++axis) {
    world[axis] += offset.x() * shown()->right[axis] - offset.y() * shown()->up[axis];
  }
  return world;
}

QPointF SliceView::toPixel(const Point& world) const {
  const Point display = panel::Projection(view_).toDisplay(world);
  const QSizeF ratio = renderedPerPixel(view_);
  return {display[0] / ratio.width(), view_->widget()->height() - display[1] / ratio.height()};
}

double SliceView::pixelSize() const {
  return panel::Projection(view_).pixelSize({0, 0, 0.5}) * renderedPerPixel(view_).height();
}

bool SliceView::holds(const Mark& mark) const {
  return shown()->nearestVoxel(mark.point)[shown()->axes[2]] == shown()->index &&
         workspace_.shows(mark.step);
}

void SliceView::passThrough(const Point& point) {
  const panel::Values values{{"SlicePoint", panel::listOf(point)}};
  const auto isElsewhere = [&](const views::Slice* slice) {
    return slice == nullptr || slice->nearestVoxel(point)[slice->axes[2]] != slice->index;
  };
  const auto follow = [&](vtkSMProxy* display, const views::Slice* slice) {
    if (panel::valuesOf(display, "SlicePoint") != values.at("SlicePoint")) {
      panel::setWithoutUndo(display, values);
      if (isElsewhere(slice)) {
        view_->render();
      }
    }
  };
  follow(scan(), shown());
  // A filter that has failed would try again whenever its output is asked for.
  if (workspace_.hasResult()) {
    follow(mask(), shownLabels());
  }
  overlay_->update();
}

void SliceView::setLook(vtkSMProxy* display, const panel::Values& values) {
  for (const auto& [name, elements] : values) {
    if (panel::valuesOf(display, name.data()) != elements) {
      panel::setWithoutUndo(display, values);
      view_->render();
    }
  }
}

bool SliceView::eventFilter(QObject* /*receiver*/, QEvent* event) {
  if (shown() == nullptr) {
    gesture_.reset();
    return false;
  }
  switch (event->type()) {
  case QEvent::MouseButtonPress:
  case QEvent::MouseButtonDblClick:
  case QEvent::MouseMove:
  case QEvent::MouseButtonRelease:
    onMouse(*static_cast<QMouseEvent*>(event));
    return true;
  case QEvent::Wheel:
    onWheel(*static_cast<QWheelEvent*>(event));
    event->accept(); // Or the widget's parent gets it too.
    return true;
  case QEvent::Leave:
    overlay_->setPointer(std::nullopt);
    return false;
  default:
    return event->type() == QEvent::ContextMenu;
  }
}

void SliceView::onMouse(const QMouseEvent& event) {
  const QPointF pixel = QPointF(event.pos()) + QPointF(0.5, 0.5);
  overlay_->setPointer(pixel);
  if (event.type() == QEvent::MouseMove) {
    if (pressedAt_ && (event.pos() - *pressedAt_).manhattanLength() > clickTolerance) {
      pressedAt_.reset();
    }
    if (gesture_ && !pressedAt_) {
      gesture_->drag(pixel);
    }
  } else if (event.type() == QEvent::MouseButtonRelease) {
    if (gesture_ && event.button() == button_) {
      const Gesture ended = *std::exchange(gesture_, std::nullopt);
      (std::exchange(pressedAt_, std::nullopt) ? ended.click : ended.drop)();
    }
  } else if (!gesture_ || event.button() == button_) {
    pqActiveObjects::instance().setActiveView(view_);
    button_ = event.button();
    pressedAt_ = event.pos();
    gesture_ = beginGesture(*this, pixel, event.button(), event.modifiers());
  }
}

void SliceView::onWheel(const QWheelEvent& event) {
  wheelAngle_ += event.angleDelta().y();
  const int notches = wheelAngle_ / QWheelEvent::DefaultDeltasPerStep;
  wheelAngle_ %= QWheelEvent::DefaultDeltasPerStep;
  if (event.modifiers().testFlag(Qt::ControlModifier)) {
    zoom(std::pow(zoomOfNotch, notches), event.position());
  } else if (event.modifiers().testFlag(Qt::ShiftModifier)) {
    workspace_.showStep(workspace_.step() + notches);
  } else {
    stepSlices(notches);
  }
}

void SliceView::stepSlices(int count) {
  const views::Slice& slice = *shown();
  views::Voxel voxel = slice.nearestVoxel(workspace_.crosshair().value_or(slice.centre()));
  const int axis = slice.axes[2];
  voxel[axis] = std::clamp(voxel[axis] + count, 0, slice.size[axis] - 1);
  workspace_.moveCrosshair(slice.centreOf(voxel));
}

void SliceView::zoom(double factor, const QPointF& fixedPixel) {
  constexpr double mostZoom = 100;
  const double before = panel::valuesOf(scan(), "Zoom").value(0).toDouble();
  const double after = std::clamp(before * factor, 1.0, mostZoom);
  const QPointF shift =
      (fixedPixel - QRectF(view_->widget()->rect()).center()) * pixelSize() * (1 - before / after);
  const QVariantList pan = panel::valuesOf(scan(), "Pan");
  const QVariantList moved{pan[0].toDouble() + shift.x(), pan[1].toDouble() - shift.y()};
  setLook(scan(), {{"Zoom", {after}}, {"Pan", after > 1 ? moved : QVariantList{0.0, 0.0}}});
  view_->forceRender(); // The next notch starts from this camera.
}

} // namespace eikonal::workspace
