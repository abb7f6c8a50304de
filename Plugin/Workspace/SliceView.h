#pragma once

#include "Gestures.h"
#include "Panel/Scene.h"

#include <QPointer>

class QMouseEvent;
class QWheelEvent;
class pqRenderView;

namespace eikonal::workspace {

class Overlay;

/// One slice of a workspace. It takes the mouse from ParaView's camera, and hands it to gestures.
class SliceView : public QObject {
public:
  SliceView(Workspace& workspace, pqRenderView* view, pqDataRepresentation* scan,
            pqDataRepresentation* mask);
  ~SliceView() override;

  Workspace& workspace() const { return workspace_; }
  pqRenderView* view() const { return view_; }
  vtkSMProxy* scan() const;
  vtkSMProxy* mask() const;

  /// The scan and the labels as the last render drew them, or null.
  const views::Slice* shown() const;
  const views::Slice* shownLabels() const;

  /// These three need a slice that is shown. A pixel is the widget's.
  Point toWorld(const QPointF& pixel) const;
  QPointF toPixel(const Point& world) const;
  double pixelSize() const;

  /// Whether a mark's centre lies in this slice and in this step.
  bool holds(const Mark& mark) const;

  void dropGesture() { gesture_.reset(); }
  void passThrough(const Point& point);
  /// Sets properties of one of the two displays, and renders if that changes anything.
  void setLook(vtkSMProxy* display, const panel::Values& values);

protected:
  bool eventFilter(QObject* receiver, QEvent* event) override;

private:
  void onMouse(const QMouseEvent& event);
  void onWheel(const QWheelEvent& event);
  void stepSlices(int count);
  void zoom(double factor, const QPointF& fixedPixel);

  Workspace& workspace_;
  pqRenderView* view_;
  pqDataRepresentation* scan_;
  pqDataRepresentation* mask_;
  QPointer<Overlay> overlay_;

  std::optional<Gesture> gesture_;
  Qt::MouseButton button_ = Qt::NoButton; ///< That began the gesture.
  std::optional<QPoint> pressedAt_;       ///< Set while the mouse has not moved since.
  int wheelAngle_ = 0;                    ///< What is left over of a notch.
};

} // namespace eikonal::workspace
