#include "VolumeCurve.h"

#include "Workspace.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace eikonal::workspace {

VolumeCurve::VolumeCurve(Workspace& workspace) : workspace_(workspace) {
  setObjectName("VolumeCurve");
  setToolTip(
      tr("The volumes through time, from 0 up. Click to show a step, or hold Shift and turn\n"
         "the wheel over a slice. A ring is a step that has points."));
  setMinimumHeight(5 * fontMetrics().height());
  const auto follow = [this] {
    setHidden(workspace_.stepTimes().size() < 2);
    update();
  };
  connect(&workspace, &Workspace::changed, this, follow);
  if (workspace.stepTimes().size() < 2) {
    hide();
  }
}

QRectF VolumeCurve::plotArea() const {
  constexpr int margin = 5;
  return QRectF(rect()).adjusted(margin, fontMetrics().height() + margin, -margin, -margin);
}

double VolumeCurve::xOf(int step) const {
  const std::vector<double>& times = workspace_.stepTimes();
  // After a change of input, the curves may be those of a longer series until the next update.
  const double time = times[std::min<std::size_t>(step, times.size() - 1)];
  const double share = (time - times.front()) / (times.back() - times.front());
  return plotArea().left() + share * plotArea().width();
}

void VolumeCurve::paintEvent(QPaintEvent* /*event*/) {
  const Volumes& volumes = workspace_.volumes();
  const QRectF area = plotArea();
  double largest = 0;
  for (const auto& [label, curve] : volumes.curves) {
    largest = std::max(largest, *std::max_element(curve.begin(), curve.end()));
  }
  QPainter painter(this);
  painter.fillRect(area, palette().base());
  painter.drawText(rect(), Qt::AlignTop | Qt::AlignRight, tr("Step %1").arg(workspace_.step()));
  painter.drawText(rect(), Qt::AlignTop | Qt::AlignLeft,
                   largest > 0 ? volumes.describe(largest) : "");
  painter.setPen(palette().color(QPalette::Mid));
  painter.drawRect(area);
  painter.setPen(palette().color(QPalette::Text));
  const double now = xOf(workspace_.step());
  painter.drawLine(QPointF(now, area.top()), QPointF(now, area.bottom()));
  if (largest == 0) {
    return;
  }

  painter.setRenderHint(QPainter::Antialiasing);
  for (const auto& [label, curve] : volumes.curves) {
    QPolygonF line;
    for (const double volume : curve) {
      line.append({xOf(line.size()), area.bottom() - volume / largest * area.height()});
    }
    painter.setPen(QPen(workspace_.segments().colourOf(label), 2));
    painter.drawPolyline(line);
    for (const Mark& mark : workspace_.marks().points()) {
      if ((mark.label == label || mark.label == 0) && mark.step >= 0 && mark.step < line.size()) {
        painter.drawEllipse(line[mark.step], 3, 3);
      }
    }
  }
}

void VolumeCurve::mousePressEvent(QMouseEvent* event) {
  mouseMoveEvent(event);
}

void VolumeCurve::mouseMoveEvent(QMouseEvent* event) {
  const auto gapTo = [&](int step) { return std::abs(xOf(step) - event->pos().x()); };
  int nearest = 0;
  for (int step = 1; step < static_cast<int>(workspace_.stepTimes().size()); ++step) {
    nearest = gapTo(step) < gapTo(nearest) ? step : nearest;
  }
  if (nearest != workspace_.step()) {
    workspace_.showStep(nearest);
  }
}

} // namespace eikonal::workspace
