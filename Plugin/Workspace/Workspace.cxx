#include "Workspace.h"

#include "Filters/Support/TimeSteps.h"
#include "Panel/Proxies.h"
#include "Panel/Scene.h"
#include "SliceView.h"
#include "SurfaceView.h"

#include <pqAnimationScene.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqRenderView.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <pqTimeKeeper.h>
#include <pqUndoStack.h>
#include <vtkCommand.h>
#include <vtkEventQtSlotConnect.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <algorithm>
#include <utility>

namespace eikonal::workspace {
namespace {

using panel::Values;

enum Port { ImagePort, SurfacePort };

/// A new brush is so many of the scan's finest voxels in radius.
constexpr double firstBrushVoxels = 3;

Values windowOver(const std::vector<double>& range) {
  return {{"Window", {range[1] - range[0]}}, {"Level", {(range[0] + range[1]) / 2}}};
}

} // namespace

Workspace::Workspace(pqPipelineSource* segmentation) : segmentation_(segmentation) {
  connect(segmentation, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), this,
          &Workspace::requestRefresh);
  if (pqUndoStack* undo = pqApplicationCore::instance()->getUndoStack()) {
    connect(undo, &pqUndoStack::undone, this, &Workspace::onUndoOrRedo);
    connect(undo, &pqUndoStack::redone, this, &Workspace::onUndoOrRedo);
  }
}

Workspace::~Workspace() = default;

void Workspace::attachViews() {
  detachViews();
  views_.clear();
  QList<vtkSMViewLayoutProxy*> layouts;
  for (pqDataRepresentation* mask : segmentation_->getRepresentations(ImagePort, nullptr)) {
    auto* view = qobject_cast<pqRenderView*>(mask->getView());
    pqDataRepresentation* scan =
        view != nullptr ? panel::displayIn(view, "EikonalScanRepresentation") : nullptr;
    if (scan != nullptr && panel::isNamed(mask->getProxy(), "EikonalMaskRepresentation")) {
      scan_ = scan->getInput();
      views_.append(view);
      layouts.append(vtkSMViewLayoutProxy::FindLayout(view->getViewProxy()));
      const SliceView* slice =
          slices_.emplace_back(std::make_unique<SliceView>(*this, view, scan, mask)).get();
      connect(view, &pqView::endRender, slice, [this, slice] {
        if (slice->shown() != nullptr && !std::exchange(hasShownPicture_, true)) {
          onFirstPicture(*slice->shown());
        }
      });
      vtkSMProperty* point = scan->getProxy()->GetProperty("SlicePoint");
      observers_->Connect(point, vtkCommand::ModifiedEvent, this, SLOT(adoptCrosshair(vtkObject*)));
      if (!crosshair_) {
        adoptCrosshair(point);
      }
      view->render();
    }
  }
  for (pqDataRepresentation* shown : segmentation_->getRepresentations(SurfacePort, nullptr)) {
    auto* view = qobject_cast<pqRenderView*>(shown->getView());
    if (view != nullptr && !views_.contains(view) && !surfaces_ &&
        layouts.contains(vtkSMViewLayoutProxy::FindLayout(view->getViewProxy()))) {
      views_.append(view);
      surfaces_ = std::make_unique<SurfaceView>(view, shown);
    }
  }
  observers_->Connect(segmentation_->getProxy(), vtkCommand::PropertyModifiedEvent, this,
                      SLOT(requestRefresh()));
  refresh();
}

void Workspace::detachViews() {
  observers_->Disconnect();
  slices_.clear();
  surfaces_.reset();
  draft_.reset();
}

bool Workspace::isLaidOut() const {
  const views::Slice* slice = hasSlices() ? slices_.front()->shown() : nullptr;
  return (slices_.size() == 3 && surfaces_) ||
         (slice != nullptr && slice->size[slice->axes[2]] == 1);
}

QList<pqView*> Workspace::views() const {
  QList<pqView*> open;
  std::copy_if(views_.begin(), views_.end(), std::back_inserter(open),
               [](const QPointer<pqView>& view) { return view != nullptr; });
  return open;
}

void Workspace::refresh() {
  if (!hasSlices()) {
    return;
  }
  vtkSMProxy* filter = segmentation_->getProxy();
  filter->UpdatePropertyInformation();
  marks_ = Marks::of(filter);
  segments_ = Segments::of(filter, marks_.labels());
  volumes_ = Volumes::of(filter);
  const bool isAcrossTime = vtkSMPropertyHelper(filter, "AcrossTime").GetAsInt() != 0;
  stepTimes_ = isAcrossTime ? vtkSMPropertyHelper(filter, "StepTimes").GetDoubleArray()
                            : std::vector<double>();
  hasResult_ = vtkSMPropertyHelper(filter, "HasResult").GetAsInt() != 0;

  followInput();
  setScanLook({{"ImageArray", panel::valuesOf(filter, "ImageArray").mid(4)}});
  if (hasResult_) {
    setMaskLook({{"SegmentColors", panel::valuesOf(filter, "SegmentColors")}});
  }
  if (crosshair_) {
    moveCrosshair(*crosshair_);
  }
  if (surfaces_) {
    surfaces_->follow(segments_);
  }
  refresh_.withdraw(); // Reading the information has changed properties too.
  Q_EMIT changed();
}

void Workspace::onUndoOrRedo() {
  draft_.reset();
  for (const auto& slice : slices_) {
    slice->dropGesture(); // It began with the marks of before.
  }
  if (segmentation_ != nullptr) { // ParaView does not trace an undo.
    QList<QByteArray> properties{"Growth", "SegmentNames", "SegmentColors"};
    for (const auto& [name, list] : marks_.values()) {
      properties.append(name);
    }
    panel::traceAgain(segmentation_->getProxy(), properties);
  }
}

void Workspace::followInput() {
  const vtkSMPropertyHelper input(segmentation_->getProxy(), "Input");
  for (const auto& slice : slices_) {
    vtkSMPropertyHelper shown(slice->scan(), "Input");
    if (shown.GetAsProxy() != input.GetAsProxy() ||
        shown.GetOutputPort() != input.GetOutputPort()) {
      shown.Set(input.GetAsProxy(), input.GetOutputPort());
      panel::setWithoutUndo(slice->scan(), {{"Window", {0.0}}});
      slice->view()->render();
      scan_ = pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(
          input.GetAsProxy());
    }
  }
}

void Workspace::onFirstPicture(const views::Slice& slice) {
  double finest = VTK_DOUBLE_MAX;
  for (int axis = 0; axis < 3; ++axis) {
    finest = slice.size[axis] > 1 ? std::min(finest, slice.spacing(axis)) : finest;
  }
  brushRadius_ = QString::number(firstBrushVoxels * finest, 'g', 1).toDouble();
  if (!crosshair_) {
    crosshair_ = slice.centreOf({slice.size[0] / 2, slice.size[1] / 2, slice.size[2] / 2});
  }
  // Each step would get a window of its own, which hides a change of brightness.
  if (stepTimes_.size() > 1 && scanLook("Window").value(0).toDouble() == 0) {
    setScanLook(windowOver(slice.percentiles));
  }
  requestRefresh();
}

void Workspace::setDraft(Marks marks) {
  draft_ = std::move(marks);
  Q_EMIT changed();
}

int Workspace::step() const {
  if (!hasSlices()) {
    return 0;
  }
  const double now = segmentation_->getServer()->getTimeKeeper()->getTime();
  return static_cast<int>(filters::stepAt(now, stepTimes_));
}

void Workspace::showStep(int step) {
  const auto scenes =
      pqApplicationCore::instance()->getServerManagerModel()->findItems<pqAnimationScene*>(
          segmentation_->getServer());
  if (!scenes.isEmpty() && step >= 0 && step < static_cast<int>(stepTimes_.size())) {
    BEGIN_UNDO_EXCLUDE();
    scenes.front()->setAnimationTime(stepTimes_[step]);
    END_UNDO_EXCLUDE();
    requestRefresh();
  }
}

void Workspace::setTool(Tool tool) {
  tool_ = tool;
  Q_EMIT changed();
}

int Workspace::label() const {
  const std::vector<int> labels = segments_.labels();
  return std::count(labels.begin(), labels.end(), label_) > 0 ? label_ : labels.back();
}

void Workspace::setLabel(int label) {
  label_ = label;
  Q_EMIT changed();
}

void Workspace::setBrushRadius(double radius) {
  brushRadius_ = radius;
  Q_EMIT changed();
}

void Workspace::moveCrosshair(const Point& point) {
  crosshair_ = point;
  for (const auto& slice : slices_) {
    slice->passThrough(point);
  }
}

void Workspace::adoptCrosshair(vtkObject* property) {
  const std::vector<double> point =
      vtkSMPropertyHelper(vtkSMProperty::SafeDownCast(property)).GetDoubleArray();
  if (point.size() == 3 && crosshair_ != Point{point[0], point[1], point[2]}) {
    crosshair_ = {point[0], point[1], point[2]};
    requestRefresh();
  }
}

void Workspace::setScanLook(const Values& values) {
  for (const auto& slice : slices_) {
    slice->setLook(slice->scan(), values);
  }
}

void Workspace::setMaskLook(const Values& values) {
  for (const auto& slice : slices_) {
    slice->setLook(slice->mask(), values);
  }
}

QVariantList Workspace::scanLook(const char* property) const {
  return hasSlices() ? panel::valuesOf(slices_.front()->scan(), property) : QVariantList();
}

QVariantList Workspace::maskLook(const char* property) const {
  return hasSlices() ? panel::valuesOf(slices_.front()->mask(), property) : QVariantList();
}

Values Workspace::robustWindow() const {
  const views::Slice* slice = hasSlices() ? slices_.front()->shown() : nullptr;
  return windowOver(slice != nullptr ? slice->percentiles : std::vector{0.0, 0.0});
}

void Workspace::commit(const QString& name, const Values& values, pqView* firstView) {
  panel::Edit edit(segmentation_, firstView);
  commit(edit, name, values);
}

void Workspace::commit(panel::Edit& edit, const QString& name, const Values& values) {
  edit.commit(name, values);
  draft_.reset();
  refresh();
}

} // namespace eikonal::workspace
