#pragma once

#include "InputQueue.h"

#include <QElapsedTimer>
#include <QPointer>

class QPushButton;
class pqPipelineSource;
class vtkObject;

namespace eikonal::panel {

/// Keeps the window alive during a long update of any of the plugin's filters, with a button in the
/// status bar that cancels it, as Escape does. The button then offers to resume. All other
/// input waits for the update's end. A filter on a server cannot be reached while it works.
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
  void resume();

  QPointer<QPushButton> button_;
  QElapsedTimer sinceStart_; ///< Valid while an update is under way.
  bool isCancelling_ = false;
  QPointer<pqPipelineSource> working_;
  QPointer<pqPipelineSource> cancelled_;
  InputQueue input_;
  QList<QPointer<QObject>> unpainted_; ///< Windows are not painted during a short update.
  Deferred updateEnd_;
};

} // namespace eikonal::panel
