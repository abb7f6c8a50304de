#pragma once

#include <QWidget>

#include <optional>

class QLabel;
class QPainter;

namespace eikonal::workspace {

class SliceView;

/// A clear sheet in front of a slice, with the crosshair, the marks and the value under the
/// pointer. These follow the mouse with no render.
class Overlay : public QWidget {
public:
  explicit Overlay(SliceView& view);

  void setPointer(const std::optional<QPointF>& pixel);

protected:
  void paintEvent(QPaintEvent* event) override;

private:
  void readValue();
  void drawCrosshair(QPainter& painter) const;
  void drawStrokes(QPainter& painter) const;
  void drawBoxes(QPainter& painter) const;
  void drawPoints(QPainter& painter) const;
  QColor colourOf(int label) const;
  bool showsBrush() const;

  SliceView& view_;
  QLabel* value_;
  std::optional<QPointF> pointer_;
};

} // namespace eikonal::workspace
