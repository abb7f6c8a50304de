#include "Handles.h"

#include <QPainter>

#include <pqRenderView.h>
#include <vtkCommand.h>
#include <vtkPVRenderView.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>

#include <cmath>
#include <utility>

namespace eikonal::panel {
namespace {

// In the widget's pixels.
constexpr double handleRadius = 5.5;
constexpr double holeRadius = 3.5;
constexpr double reach = 9;
constexpr double tremor = 3;

} // namespace

Handles::Handles(pqRenderView* view, vtkSMProxy* filter, PointTable* table, const QColor& colour)
    : QWidget(view->widget()), view_(view), filter_(filter), table_(table), colour_(colour),
      interactor_(view->getRenderViewProxy()->GetInteractor()) {
  setAttribute(Qt::WA_TransparentForMouseEvents);
  connect(view, &pqView::endRender, this, &Handles::redraw);
  connect(table, &PointTable::edited, this, &Handles::redraw);
  connect(table, &PointTable::modelReset, this, &Handles::redraw);
  for (const unsigned long event :
       {vtkCommand::LeftButtonPressEvent, vtkCommand::MouseMoveEvent,
        vtkCommand::LeftButtonReleaseEvent, vtkCommand::MouseWheelForwardEvent,
        vtkCommand::MouseWheelBackwardEvent}) {
    observers_.push_back(interactor_->AddObserver(event, this, &Handles::onMouse, 1));
  }
  redraw();
  show();
}

Handles::~Handles() {
  for (const unsigned long observer : observers_) {
    interactor_->RemoveObserver(observer);
  }
}

void Handles::redraw() {
  if (view_ == nullptr) {
    return;
  }
  QFont digits = font();
  digits.setBold(true);
  digits.setPixelSize(14);
  setGeometry(parentWidget()->rect());
  marks_.clear();
  const Projection projection(view_);
  for (int row = 0; row < table_->rowCount(); ++row) {
    const Point display = projection.toDisplay(table_->point(row));
    const QPointF centre(display[0] / devicePixelRatioF(),
                         height() - display[1] / devicePixelRatioF());
    if (table_->isBrushed(row) || !std::isfinite(centre.x()) || !QRectF(rect()).contains(centre)) {
      continue;
    }
    QPainterPath& mark = marks_.emplace_back();
    mark.addEllipse(centre, handleRadius, handleRadius);
    if (footingOf(view_, table_->point(row)) == Footing::Off) {
      mark.addEllipse(centre, holeRadius, holeRadius);
    }
    if (table_->rowCount() > 1) {
      mark.addText(centre + QPointF(reach, -handleRadius), digits, QString::number(row + 1));
    }
  }
  update();
}

void Handles::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  for (const QPainterPath& mark : marks_) {
    painter.strokePath(mark, QPen(Qt::black, 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.fillPath(mark, colour_);
  }
}

bool Handles::onMouse(vtkObject* /*interactor*/, unsigned long event, void* /*data*/) {
  // In the other modes, the mouse selects or zooms.
  const int mode = vtkSMPropertyHelper(view_->getProxy(), "InteractionMode").GetAsInt();
  if (mode != vtkPVRenderView::INTERACTION_MODE_3D &&
      mode != vtkPVRenderView::INTERACTION_MODE_2D) {
    return false;
  }
  const QPoint pixel(interactor_->GetEventPosition()[0], interactor_->GetEventPosition()[1]);
  switch (event) {
  case vtkCommand::LeftButtonPressEvent:
    return press(pixel);
  case vtkCommand::MouseMoveEvent:
    return drag(pixel);
  case vtkCommand::LeftButtonReleaseEvent:
    return release(pixel);
  default:
    return turnWheel(event == vtkCommand::MouseWheelForwardEvent ? 1 : -1);
  }
}

bool Handles::turnWheel(int notches) {
  const bool steps = interactor_->GetShiftKey() != 0 && showsSlice(view_);
  if (steps) {
    stepSlices(view_, notches);
  }
  return steps;
}

bool Handles::press(const QPoint& pixel) {
  const Projection projection(view_);
  double nearest = reach * devicePixelRatioF();
  draggedRow_.reset();
  for (int row = 0; row < table_->rowCount(); ++row) {
    const Point display = projection.toDisplay(table_->point(row));
    const double distance = std::hypot(display[0] - pixel.x(), display[1] - pixel.y());
    if (distance <= nearest && !table_->isBrushed(row)) {
      nearest = distance;
      draggedRow_ = row;
    }
  }
  pressedAt_ = pixel;
  if (draggedRow_) {
    Q_EMIT grabbed(*draggedRow_);
  }
  return draggedRow_.has_value();
}

bool Handles::drag(const QPoint& pixel) {
  const bool begins =
      pressedAt_ && (pixel - *pressedAt_).manhattanLength() > tremor * devicePixelRatioF();
  if (begins) {
    pressedAt_.reset();
  }
  if (!draggedRow_ || *draggedRow_ >= table_->rowCount()) {
    return false;
  }
  const Point point = table_->point(*draggedRow_);
  if (begins && (showsSlice(view_) || footingOf(view_, point) == Footing::On)) {
    track_.emplace(view_, filter_);
  }
  if (!pressedAt_) {
    const Projection projection(view_);
    const Point level =
        projection.toWorld({pixel.x() + 0.5, pixel.y() + 0.5, projection.toDisplay(point)[2]});
    table_->move(*draggedRow_, track_ ? track_->at(pixel.x(), pixel.y()).value_or(level) : level);
    Q_EMIT dragged();
  }
  return true;
}

bool Handles::release(const QPoint& pixel) {
  const bool isClick = std::exchange(pressedAt_, std::nullopt).has_value();
  const bool heldHandle = std::exchange(draggedRow_, std::nullopt).has_value();
  track_.reset();
  // The answers wait until the camera has had the event too.
  if (isClick && takesClicks_) {
    QMetaObject::invokeMethod(
        this, [this, pixel] { Q_EMIT clicked(pointUnder(pixel)); }, Qt::QueuedConnection);
  } else if (heldHandle && !isClick) {
    QMetaObject::invokeMethod(this, &Handles::dropped, Qt::QueuedConnection);
  }
  return heldHandle;
}

Point Handles::pointUnder(const QPoint& pixel) const {
  if (const std::optional<Point> shown = Backdrop(view_, filter_).at(pixel.x(), pixel.y())) {
    return *shown;
  }
  // This also asks a server. With nothing there, it gives the depth of the camera's focal point.
  const std::array display{pixel.x(), pixel.y()};
  Point point{};
  Point normal{};
  view_->getRenderViewProxy()->ConvertDisplayToPointOnSurface(display.data(), point.data(),
                                                              normal.data());
  return point;
}

} // namespace eikonal::panel
