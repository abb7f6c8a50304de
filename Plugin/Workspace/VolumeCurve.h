#pragma once

#include <QWidget>

namespace eikonal::workspace {

class Workspace;

/// Each label's volume through a time series. A click shows that step. It is hidden for one image.
class VolumeCurve : public QWidget {
public:
  explicit VolumeCurve(Workspace& workspace);

protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;

private:
  QRectF plotArea() const;
  double xOf(int step) const;

  Workspace& workspace_;
};

} // namespace eikonal::workspace
