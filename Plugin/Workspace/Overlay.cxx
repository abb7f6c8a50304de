#include "Overlay.h"

#include "SliceView.h"
#include "Workspace.h"

#include <QLabel>
#include <QPainter>
#include <QPainterPath>

#include <pqRenderView.h>

#include <cmath>

namespace eikonal::workspace {
namespace {

// In the widget's pixels.
constexpr double dotRadius = 4.5;
constexpr double crosshairGap = 14;
constexpr int textMargin = 6;

} // namespace

Overlay::Overlay(SliceView& view)
    : QWidget(view.view()->widget()), view_(view), value_(new QLabel(this)) {
  setObjectName("EikonalOverlay");
  setAttribute(Qt::WA_TransparentForMouseEvents);
  value_->setObjectName("Value");
  value_->setTextFormat(Qt::PlainText);
  value_->setStyleSheet("color: #ffd973; background: rgba(0, 0, 0, 150)");
  const auto follow = [this] {
    setGeometry(parentWidget()->rect());
    readValue();
    update();
  };
  connect(view.view(), &pqView::endRender, this, follow);
  connect(&view.workspace(), &Workspace::changed, this, follow);
  show();
}

void Overlay::setPointer(const std::optional<QPointF>& pixel) {
  pointer_ = pixel;
  readValue();
  if (showsBrush()) {
    update();
  }
}

void Overlay::readValue() {
  const views::Slice* slice = view_.shown();
  QString text;
  if (slice != nullptr && pointer_ && slice->isInImage(view_.toWorld(*pointer_))) {
    const views::Voxel voxel = slice->nearestVoxel(view_.toWorld(*pointer_));
    text = QString("%1 at (%2, %3, %4)")
               .arg(slice->value(voxel))
               .arg(voxel[0])
               .arg(voxel[1])
               .arg(voxel[2]);
    const views::Slice* labels = view_.shownLabels();
    if (labels != nullptr && labels->size == slice->size && labels->axes == slice->axes &&
        labels->value(voxel) != 0) {
      text += ", " + view_.workspace().segments().nameOf(static_cast<int>(labels->value(voxel)));
    }
  }
  value_->setText(text);
  value_->setVisible(!text.isEmpty());
  value_->adjustSize();
  // It stands above the letter at the bottom, which a long text would cover.
  value_->move(textMargin, height() - 2 * value_->height() - textMargin);
}

QColor Overlay::colourOf(int label) const {
  return label != 0 ? view_.workspace().segments().colourOf(label) : QColor("#40c0ff");
}

bool Overlay::showsBrush() const {
  return view_.workspace().tool() == Tool::Paint || view_.workspace().tool() == Tool::Erase;
}

void Overlay::paintEvent(QPaintEvent* /*event*/) {
  if (view_.shown() == nullptr) {
    return;
  }
  QPainter painter(this);
  drawCrosshair(painter);
  painter.setRenderHint(QPainter::Antialiasing);
  drawStrokes(painter);
  drawBoxes(painter);
  drawPoints(painter);
  if (pointer_ && showsBrush()) {
    const Workspace& workspace = view_.workspace();
    const double radius = workspace.brushRadius() / view_.pixelSize();
    painter.setPen(QPen(colourOf(workspace.tool() == Tool::Paint ? workspace.label() : 0), 1.5));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(*pointer_, radius, radius);
  }
}

void Overlay::drawCrosshair(QPainter& painter) const {
  const views::Slice& slice = *view_.shown();
  if (!view_.workspace().crosshair() || slice.size[slice.axes[2]] == 1) {
    return;
  }
  // Its arms run where the other slices cross this one.
  const views::Voxel voxel = slice.nearestVoxel(*view_.workspace().crosshair());
  const double column = voxel[slice.axes[0]];
  const double row = voxel[slice.axes[1]];
  const QPointF centre = view_.toPixel(slice.toWorld(column, row));
  painter.setPen(QColor(255, 217, 115, 110));
  for (const Point& end :
       {slice.toWorld(-0.5, row), slice.toWorld(slice.width() - 0.5, row),
        slice.toWorld(column, -0.5), slice.toWorld(column, slice.height() - 0.5)}) {
    const QLineF arm(centre, view_.toPixel(end));
    if (arm.length() > crosshairGap) {
      painter.drawLine(arm.pointAt(crosshairGap / arm.length()), arm.p2());
    }
  }
}

void Overlay::drawStrokes(QPainter& painter) const {
  const Workspace& workspace = view_.workspace();
  const double pixelSize = view_.pixelSize();
  std::map<int, QPainterPath> strokes;
  for (const Mark& mark : workspace.marks().points()) {
    const double depth = view_.shown()->distanceTo(mark.point);
    if (depth < mark.radius && workspace.shows(mark.step)) {
      const double radius = std::sqrt(mark.radius * mark.radius - depth * depth) / pixelSize;
      strokes[mark.label].addEllipse(view_.toPixel(mark.point), radius, radius);
    }
  }
  for (auto& [label, stroke] : strokes) {
    stroke.setFillRule(Qt::WindingFill);
    painter.fillPath(stroke, QBrush(colourOf(label), Qt::Dense6Pattern));
  }
}

void Overlay::drawBoxes(QPainter& painter) const {
  const views::Slice& slice = *view_.shown();
  const Marks& marks = view_.workspace().marks();
  const auto [across, upward, through] = slice.axes;
  for (const int label : marks.labels()) {
    const std::optional<IndexBox> box = marks.boxOf(label, slice);
    if (box && view_.workspace().shows(marks.stepOfBox(label)) &&
        slice.index >= box->low[through] - 0.5 && slice.index <= box->high[through] + 0.5) {
      const auto corner = [&, x = across, y = upward](const Point& first, const Point& second) {
        return view_.toPixel(slice.toWorld(first[x], second[y]));
      };
      painter.setPen(QPen(colourOf(label).lighter(), 1, Qt::DashLine));
      painter.drawPolygon(QPolygonF({corner(box->low, box->low), corner(box->high, box->low),
                                     corner(box->high, box->high), corner(box->low, box->high)}));
    }
  }
}

void Overlay::drawPoints(QPainter& painter) const {
  painter.setPen(QPen(Qt::white, 1.5));
  for (const Mark& mark : view_.workspace().marks().points()) {
    if (mark.radius == 0 && view_.holds(mark)) {
      const QPointF centre = view_.toPixel(mark.point);
      painter.setBrush(colourOf(mark.label));
      if (mark.label != 0) {
        painter.drawEllipse(centre, dotRadius, dotRadius);
      } else { // A label may be blue too.
        painter.drawRect(
            QRectF(centre, centre).adjusted(-dotRadius, -dotRadius / 2, dotRadius, dotRadius / 2));
      }
    }
  }
}

} // namespace eikonal::workspace
