#include "Workspaces.h"

#include "Dock.h"
#include "Layout.h"
#include "Panel/Proxies.h"
#include "Panel/Scene.h"

#include <QScopedValueRollback>

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkSMProxyManager.h>
#include <vtkSMUndoStack.h>
#include <vtkSMUndoStackBuilder.h>

#include <algorithm>

namespace eikonal::workspace {
namespace {

bool isSegmentation(pqPipelineSource* source) {
  return source != nullptr && panel::isNamed(source->getProxy(), "EikonalSegmentation");
}

vtkSMUndoStackBuilder* undoBuilder() {
  return vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder();
}

/// Whether a step of undo has been begun. ParaView tells only the builder's subclasses.
bool isRecordingUndo() {
  struct Builder : vtkSMUndoStackBuilder {
    using vtkSMUndoStackBuilder::HandleChangeEvents;
  };
  return undoBuilder() != nullptr && (undoBuilder()->*&Builder::HandleChangeEvents)();
}

/// ParaView keeps ten steps, which a few strokes use up.
void deepenUndo() {
  if (vtkSMUndoStackBuilder* builder = undoBuilder()) {
    builder->GetUndoStack()->SetStackDepth(builder->GetUndoStack()->GetStackDepthMaxValue());
  }
}

} // namespace

Workspaces::Workspaces(QObject* parent) : QObject(parent) {
  using Model = pqServerManagerModel;
  Model* model = pqApplicationCore::instance()->getServerManagerModel();
  connect(model, &Model::representationAdded, this, [this] { takeStock_.request(); });
  connect(model, &Model::preRepresentationRemoved, this, &Workspaces::onRemoval);
  connect(model, &Model::preViewRemoved, this, &Workspaces::onRemoval);
  connect(model, &Model::preSourceRemoved, this, &Workspaces::onRemoval);
  connect(model, &Model::aboutToRemoveServer, this, [this] {
    workspaces_.clear(); // The views go with their server.
    serveActiveView();
  });
  connect(model, &Model::sourceRemoved, this, [this](pqPipelineSource* source) {
    // The views close within the same step of undo as their segmentation. Scripts and undo itself
    // record no steps.
    if (isRecordingUndo()) {
      closeViewsOf(source);
    }
  });
  connect(&pqActiveObjects::instance(), &pqActiveObjects::viewChanged, this,
          &Workspaces::serveActiveView);
  takeStock_.request();
}

Workspaces::~Workspaces() {
  delete dock_;
}

Workspace* Workspaces::find(pqPipelineSource* segmentation) const {
  const auto found = std::find_if(workspaces_.begin(), workspaces_.end(), [&](auto& workspace) {
    return workspace->segmentation() == segmentation;
  });
  return found != workspaces_.end() ? found->get() : nullptr;
}

void Workspaces::open(pqOutputPort* selected) {
  pqPipelineSource* source = selected->getSource();
  if (const Workspace* known = find(source); known != nullptr && known->isLaidOut()) {
    pqActiveObjects::instance().setActiveView(known->views().front());
  } else {
    BEGIN_UNDO_SET(tr("Segment"));
    closeViewsOf(source);
    rearrange([&] { layOutViews(isSegmentation(source) ? source : addSegmentation(selected)); });
    END_UNDO_SET();
    takeStock();
  }
  if (dock_ != nullptr) {
    dock_->bringForward();
  }
}

/// Whatever goes, nothing may point to it afterwards.
void Workspaces::onRemoval() {
  for (const auto& workspace : workspaces_) {
    workspace->detachViews();
  }
  takeStock_.request();
}

void Workspaces::closeViewsOf(pqPipelineSource* source) {
  if (Workspace* workspace = find(source)) {
    rearrange([&] { closeViews(workspace->views()); });
  }
}

void Workspaces::rearrange(const std::function<void()>& change) {
  const QScopedValueRollback<bool> rearranging(isRearranging_, true);
  change();
  takeStock_.request();
}

void Workspaces::takeStock() {
  if (isRearranging_) {
    return;
  }
  for (const auto& workspace : workspaces_) {
    // A script has deleted the filter or the scan, and undo cannot bring their views back.
    if (!workspace->isWhole() && !workspace->views().isEmpty()) {
      rearrange([&] { closeViews(workspace->views()); });
      CLEAR_UNDO_STACK();
    }
  }
  takeStock_.withdraw();
  const auto sources =
      pqApplicationCore::instance()->getServerManagerModel()->findItems<pqPipelineSource*>();
  for (pqPipelineSource* source : sources) {
    if (isSegmentation(source)) {
      Workspace* known = find(source);
      (known ? known : workspaces_.emplace_back(std::make_unique<Workspace>(source)).get())
          ->attachViews();
    }
  }
  workspaces_.erase(std::remove_if(workspaces_.begin(), workspaces_.end(),
                                   [](auto& workspace) { return workspace->views().isEmpty(); }),
                    workspaces_.end());
  serveActiveView();
}

void Workspaces::serveActiveView() {
  Workspace* chosen = nullptr;
  for (const auto& workspace : workspaces_) {
    const bool isActive = workspace->views().contains(pqActiveObjects::instance().activeView());
    const bool isServed = dock_ != nullptr && dock_->workspace() == workspace.get();
    if (isActive || (chosen == nullptr && isServed)) {
      chosen = workspace.get();
    }
  }
  if (chosen == nullptr && !workspaces_.empty()) {
    chosen = workspaces_.back().get();
  }
  if (dock_ != nullptr && (chosen == nullptr || dock_->workspace() != chosen)) {
    delete dock_;
  }
  if (dock_ == nullptr && chosen != nullptr) {
    dock_ = new Dock(*chosen);
    deepenUndo();
  }
}

} // namespace eikonal::workspace
