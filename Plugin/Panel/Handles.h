#pragma once

#include "Scene.h"

#include <QPainterPath>
#include <QPointer>
#include <QWidget>

#include <vtkSmartPointer.h>

class vtkObject;
class vtkRenderWindowInteractor;

namespace eikonal::panel {

/// Draws a table's points over a view, and lets the mouse move and add them. It is a clear sheet in
/// front of the view: no surface hides a handle. The dabs of a brush get none.
class Handles : public QWidget {
  Q_OBJECT

public:
  Handles(pqRenderView* view, vtkSMProxy* filter, PointTable* table, const QColor& colour);
  ~Handles() override;

  void setTakesClicks(bool takesClicks) { takesClicks_ = takesClicks; }

Q_SIGNALS:
  void clicked(const eikonal::panel::Point& point);
  void grabbed(int row);
  void dragged();
  void dropped();

protected:
  void paintEvent(QPaintEvent* event) override;

private:
  void redraw();

  /// Each returns true to keep the event from the camera.
  bool onMouse(vtkObject* interactor, unsigned long event, void* data);
  bool turnWheel(int notches);
  bool press(const QPoint& pixel);
  bool drag(const QPoint& pixel);
  bool release(const QPoint& pixel);

  Point pointUnder(const QPoint& pixel) const;

  QPointer<pqRenderView> view_;
  vtkSMProxy* filter_;
  PointTable* table_;
  QColor colour_;
  vtkSmartPointer<vtkRenderWindowInteractor> interactor_;
  std::vector<unsigned long> observers_;
  std::vector<QPainterPath> marks_; ///< A dot, or a ring for a point off the slice that is shown.
  bool takesClicks_ = false;
  std::optional<QPoint> pressedAt_; ///< Set while the mouse has not moved since.
  std::optional<int> draggedRow_;
  std::optional<Backdrop> track_; ///< What the dragged point slides on, if anything.
};

} // namespace eikonal::panel
