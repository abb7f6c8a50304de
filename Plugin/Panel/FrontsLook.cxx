#include "FrontsLook.h"

#include "Edit.h"
#include "Proxies.h"

#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqServer.h>
#include <pqTimeKeeper.h>
#include <pqUndoStack.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <array>

namespace eikonal::panel {
namespace {

/// The colours span so many times the way from the earliest time to the median. A front from the
/// middle of an even cube has reached 97% of it by then.
constexpr double spanOverMedian = 1.5;

/// Several displays may share a colour map. This annotation tells all whether its range is still
/// one that they have set.
constexpr const char* fittedRange = "EikonalFittedRange";

class ColourRangeKeeper : public QObject {
public:
  ColourRangeKeeper(pqDataRepresentation* shown, const char* array)
      : QObject(shown), shown_(shown), array_(array),
        colours_(vtkSMPropertyHelper(shown->getProxy(), "LookupTable").GetAsProxy()) {
    // ParaView would stretch the range over the latest voxel at each Apply.
    setWithoutUndo(colours_,
                   {{"AutomaticRescaleRangeMode", {vtkSMTransferFunctionManager::NEVER}}});
    fit();
    connect(shown->getInput(), qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), this,
            [this] { refit_.request(); });
  }

private:
  QByteArray currentRange() const {
    std::array<double, 2> range{};
    vtkSMTransferFunctionProxy::GetRange(colours_, range.data());
    return QByteArray::number(range[0]) + ' ' + QByteArray::number(range[1]);
  }

  void fit() {
    BEGIN_UNDO_EXCLUDE();
    const auto proxy =
        vtk::TakeSmartPointer(shown_->proxyManager()->NewProxy("internal_filters", "EikonalSlice"));
    auto* sampler = vtkSMSourceProxy::SafeDownCast(proxy);
    vtkSMPropertyHelper(sampler, "Input").Set(shown_->getInput()->getProxy());
    setWithoutUndo(sampler, {{"ImageArray", {array_}}, {"Percentiles", {50.0}}});
    vtkPVDataInformation* image = shown_->getInputDataInformation();
    vtkPVArrayInformation* times =
        image->GetArrayInformation(qPrintable(array_), vtkDataObject::POINT);
    times = times != nullptr ? times
                             : image->GetArrayInformation(qPrintable(array_), vtkDataObject::CELL);
    if (times != nullptr) {
      const double earliest = times->GetComponentFiniteRange(0)[0];
      const double latest = times->GetComponentFiniteRange(0)[1];
      sampler->UpdatePipeline(shown_->getServer()->getTimeKeeper()->getTime());
      vtkPVArrayInformation* median =
          sampler->GetDataInformation()->GetArrayInformation("Percentiles", vtkDataObject::FIELD);
      const double span =
          median != nullptr ? spanOverMedian * (median->GetComponentRange(0)[0] - earliest) : 0;
      if (span > 0) {
        vtkSMTransferFunctionProxy::RescaleTransferFunction(colours_, earliest,
                                                            std::min(earliest + span, latest));
      }
    }
    colours_->SetAnnotation(fittedRange, currentRange().data());
    END_UNDO_EXCLUDE();
  }

  pqDataRepresentation* shown_;
  QString array_;
  vtkSmartPointer<vtkSMProxy> colours_;
  Deferred refit_{[this] {
    const QByteArray before = currentRange();
    if (before == colours_->GetAnnotation(fittedRange) && shown_->isVisible()) {
      fit();
      if (currentRange() != before) {
        shown_->renderViewEventually();
      }
    }
  }};
};

} // namespace

void showWithFronts(pqDataRepresentation* shown, const char* array) {
  vtkSMProxy* display = shown->getProxy();
  if (display->GetProperty("FrontsSlice") == nullptr ||
      QString("Slice") != vtkSMPropertyHelper(display, "Representation").GetAsString()) {
    return;
  }
  vtkSMPropertyHelper(display, "Representation").Set("Slice With Fronts");
  display->GetProperty("FrontsSliceDirection")->Copy(display->GetProperty("SliceMode"));
  display->GetProperty("FrontsSlice")->Copy(display->GetProperty("Slice"));
  // The sample would gather an image that is spread over ranks.
  if (shown->getServer()->getNumberOfPartitions() == 1) {
    new ColourRangeKeeper(shown, array);
  }
}

} // namespace eikonal::panel
