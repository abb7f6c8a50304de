#include "Edit.h"

#include <QWidget>

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqSMAdaptor.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMViewProxy.h>

#include <utility>

namespace eikonal::panel {
namespace {

void push(vtkSMProxy* proxy, const Values& values) {
  for (const auto& [name, elements] : values) {
    pqSMAdaptor::setMultipleElementProperty(proxy->GetProperty(name.data()), elements);
  }
  proxy->UpdateVTKObjects();
}

} // namespace

QVariantList valuesOf(vtkSMProxy* proxy, const char* property) {
  return pqSMAdaptor::getMultipleElementProperty(proxy->GetProperty(property));
}

void setWithoutUndo(vtkSMProxy* proxy, const Values& values) {
  BEGIN_UNDO_EXCLUDE();
  push(proxy, values);
  END_UNDO_EXCLUDE();
}

void setAndTrace(vtkSMProxy* proxy, const Values& values) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
  push(proxy, values);
}

void traceAgain(vtkSMProxy* proxy, const QList<QByteArray>& properties) {
  if (vtkSMTrace::GetActiveTracer() != nullptr) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
    for (const QByteArray& name : properties) {
      proxy->GetProperty(name.data())->Modified();
    }
    setWithoutUndo(proxy, {});
  }
}

Edit::Edit(pqPipelineSource* source, pqView* view)
    : source_(source), view_(view), showNewest_([this] {
        if (source_ != nullptr) {
          setWithoutUndo(source_->getProxy(), newest_);
          render();
        }
      }) {}

Edit::~Edit() {
  if (source_ != nullptr && !before_.empty()) {
    setWithoutUndo(source_->getProxy(), before_);
    pqApplicationCore::instance()->render();
  }
}

void Edit::remember(const Values& values) {
  for (const auto& [name, elements] : values) {
    before_.try_emplace(name, valuesOf(source_->getProxy(), name.data()));
  }
}

void Edit::preview(const Values& values) {
  if (source_ != nullptr && values != newest_) {
    remember(values);
    newest_ = values;
    showNewest_.request();
  }
}

void Edit::commit(const QString& name, const Values& values) {
  showNewest_.withdraw();
  if (source_ == nullptr) {
    return;
  }
  remember(values);
  const Values before = std::exchange(before_, {});
  setWithoutUndo(source_->getProxy(), before); // Undo leads back to this, and not to a preview.
  if (values != before) {
    BEGIN_UNDO_SET(name);
    setAndTrace(source_->getProxy(), values);
    END_UNDO_SET();
  }
  render();
}

void Edit::render() const {
  // What an update changes by itself, such as a colour map's range, is no step of undo.
  BEGIN_UNDO_EXCLUDE();
  if (view_ != nullptr) {
    // ParaView's panels measure the new data as soon as they hear of it. The picture comes first.
    QSignalBlocker unheard(source_);
    view_->forceRender();
    view_->widget()->repaint();
    unheard.unblock();
    Q_EMIT source_->dataUpdated(source_);
  }
  END_UNDO_EXCLUDE();
  // Filters downstream may be shown anywhere.
  for (pqView* view :
       pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView*>()) {
    if (view != view_ && view->getViewProxy()->GetNeedsUpdate()) {
      view->render();
    }
  }
}

} // namespace eikonal::panel
