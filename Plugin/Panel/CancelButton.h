#pragma once

#include "Deferred.h"

#include <QElapsedTimer>
#include <QEvent>
#include <QPointer>

#include <memory>
#include <vector>

class QMouseEvent;
class QPushButton;
class QWindow;
class pqPipelineSource;
class vtkObject;

namespace eikonal::panel {

/// Keeps the window alive during a long update of any of the plugin's filters, with a button in the
/// status bar that cancels it, as Escape does. The button then offers to resume. The mouse's other
/// events wait for the update's end. A filter on a server cannot be reached while it works.
class CancelButton : public QObject {
public:
  explicit CancelButton(QObject* parent);

protected:
  bool eventFilter(QObject* receiver, QEvent* event) override;

private:
  void watch(pqPipelineSource* source);
  void onProgress(vtkObject* filter, unsigned long event, void* data);
  void onUpdateEnd();
  void paintAgain();
  void offer(const QString& text, const QString& help);
  void holdBack(QWindow* window, const QMouseEvent& event);
  void resume();

  QPointer<QPushButton> button_;
  QElapsedTimer sinceStart_; ///< Valid while an update is under way.
  bool isCancelling_ = false;
  QPointer<pqPipelineSource> working_;
  QPointer<pqPipelineSource> cancelled_;
  std::vector<std::pair<QPointer<QWindow>, std::unique_ptr<QEvent>>> held_;
  QList<QPointer<QObject>> unpainted_; ///< Windows are not painted during a short update.
  Deferred updateEnd_;
};

} // namespace eikonal::panel
