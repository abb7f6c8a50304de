#include "CancelButton.h"

#include <QApplication>
#include <QKeyEvent>
#include <QMainWindow>
#include <QMouseEvent>
#include <QPushButton>
#include <QStatusBar>
#include <QWindow>

#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqView.h>
#include <vtkAlgorithm.h>
#include <vtkCommand.h>
#include <vtkSMProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkSmartPointer.h>

#include <utility>

namespace eikonal::panel {
namespace {

/// In milliseconds. A shorter update is over before anyone could cancel it.
constexpr int longUpdate = 400;

bool isEikonal(pqPipelineSource* source) {
  return QString(source->getProxy()->GetXMLName()).startsWith("Eikonal");
}

/// Null on a server, and for a source that is not the plugin's.
vtkAlgorithm* filterOf(pqPipelineSource* source) {
  return isEikonal(source) ? vtkAlgorithm::SafeDownCast(source->getProxy()->GetClientSideObject())
                           : nullptr;
}

pqServerManagerModel* proxyModel() {
  return pqApplicationCore::instance()->getServerManagerModel();
}

} // namespace

CancelButton::CancelButton(QObject* parent)
    : QObject(parent), updateEnd_([this] { onUpdateEnd(); }) {
  connect(proxyModel(), &pqServerManagerModel::sourceAdded, this, &CancelButton::watch);
  connect(proxyModel(), &pqServerManagerModel::preSourceRemoved, this, [this](auto* source) {
    if (source == cancelled_) {
      delete button_;
    }
  });
}

void CancelButton::watch(pqPipelineSource* source) {
  if (isEikonal(source)) {
    // The newest event filter is asked first, and ParaView's own would drop the mouse's events.
    qApp->installEventFilter(this);
    if (vtkAlgorithm* filter = filterOf(source)) {
      const unsigned long observer =
          filter->AddObserver(vtkCommand::ProgressEvent, this, &CancelButton::onProgress, 1);
      connect(source, &QObject::destroyed, this,
              [filter = vtkSmartPointer<vtkAlgorithm>(filter), observer] {
                filter->RemoveObserver(observer);
              });
    }
  }
}

void CancelButton::onProgress(vtkObject* filter, unsigned long /*event*/, void* /*data*/) {
  if (!isUpdating()) {
    return; // A script is updating the VTK object by itself.
  }
  if (!sinceStart_.isValid()) {
    sinceStart_.start();
    updateEnd_.request();
  }
  for (pqPipelineSource* source : proxyModel()->findItems<pqPipelineSource*>()) {
    if (filterOf(source) == filter) {
      working_ = source;
    }
  }
  if (!isCancelling_ && sinceStart_.elapsed() > longUpdate) {
    offer(tr("Cancel (Esc)"), tr("Stop the filter. Its output is then empty."));
    paintAgain();
    QApplication::processEvents();
  }
  if (isCancelling_) {
    vtkAlgorithm::SafeDownCast(filter)->SetAbortExecuteAndUpdateTime();
  }
}

void CancelButton::onUpdateEnd() {
  if (isCancelling_) {
    // Each view that still waits for the result would start the work again.
    for (pqView* view : proxyModel()->findItems<pqView*>()) {
      view->getViewProxy()->Update();
    }
    for (pqPipelineSource* source : proxyModel()->findItems<pqPipelineSource*>()) {
      if (vtkAlgorithm* filter = filterOf(source)) {
        filter->SetAbortExecute(0);
      }
    }
    cancelled_ = working_;
  } else if (working_ == cancelled_) {
    cancelled_.clear();
  }
  isCancelling_ = false;
  sinceStart_.invalidate();
  paintAgain();
  if (cancelled_ != nullptr) {
    offer(tr("Resume"), tr("Update %1, which was cancelled.").arg(cancelled_->getSMName()));
  } else {
    delete button_;
  }
}

void CancelButton::paintAgain() {
  for (const QPointer<QObject>& window : std::exchange(unpainted_, {})) {
    if (window != nullptr) {
      QApplication::postEvent(window, new QEvent(QEvent::UpdateRequest));
    }
  }
}

void CancelButton::offer(const QString& text, const QString& help) {
  auto* window = qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget());
  if (window == nullptr) {
    return;
  }
  if (button_ == nullptr) {
    button_ = new QPushButton(window);
    button_->setObjectName("EikonalCancel");
    button_->setFocusPolicy(Qt::NoFocus);
    // A taller status bar would resize the views in the middle of their update.
    button_->setFixedHeight(window->statusBar()->contentsRect().height() - 6);
    window->statusBar()->insertPermanentWidget(0, button_);
    connect(button_, &QPushButton::clicked, this, &CancelButton::resume);
  }
  button_->setText(text);
  button_->setToolTip(help);
}

void CancelButton::resume() {
  if (cancelled_ != nullptr) {
    cancelled_->getProxy()->MarkDirty(cancelled_->getProxy());
    pqApplicationCore::instance()->render();
  }
}

bool CancelButton::eventFilter(QObject* receiver, QEvent* event) {
  const bool mayCancel = sinceStart_.isValid() && button_ != nullptr;
  switch (event->type()) {
  case QEvent::MouseButtonPress:
    if (auto* window = qobject_cast<QWindow*>(receiver); window != nullptr && mayCancel) {
      const QPoint place = window->mapToGlobal(static_cast<QMouseEvent*>(event)->pos());
      if (button_->rect().contains(button_->mapFromGlobal(place))) {
        isCancelling_ = true;
        return true;
      }
    }
    break;
  case QEvent::ShortcutOverride: // Comes before each press of a key.
    if (mayCancel && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
      isCancelling_ = true;
      event->accept();
      return true;
    }
    break;
  case QEvent::UpdateRequest:
    // Without a graphics card, each step of the progress bar costs as much as a render.
    if (receiver->isWidgetType() && sinceStart_.isValid() && sinceStart_.elapsed() <= longUpdate &&
        isUpdating()) {
      unpainted_.append(receiver);
      return true;
    }
    break;
  default:
    break;
  }
  return input_.holdsBack(receiver, event);
}

} // namespace eikonal::panel
