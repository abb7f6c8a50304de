#include "Layout.h"

#include "Panel/Edit.h"
#include "Panel/Proxies.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <pqView.h>
#include <vtkDataObject.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <array>

namespace eikonal::workspace {
namespace {

using Controller = vtkNew<vtkSMParaViewPipelineControllerWithRendering>;
using panel::setAndTrace;

enum Plane { Sagittal, Coronal, Axial };

/// A new tab with one view, or with four in rows of two.
QList<pqView*> addTab(pqServer* server, const QString& name, bool hasFour) {
  const auto proxy = vtk::TakeSmartPointer(server->proxyManager()->NewProxy("misc", "ViewLayout"));
  auto* layout = vtkSMViewLayoutProxy::SafeDownCast(proxy);
  const Controller controller;
  controller->InitializeProxy(layout);
  controller->RegisterLayoutProxy(layout, qPrintable(name));
  int cell = 0; // Those of the four have consecutive numbers.
  if (hasFour) {
    const int top = layout->SplitVertical(0, 0.5);
    cell = layout->SplitHorizontal(top, 0.5);
    layout->SplitHorizontal(top + 1, 0.5);
  }
  QList<pqView*> views;
  while (views.size() < (hasFour ? 4 : 1)) {
    views.append(
        pqApplicationCore::instance()->getObjectBuilder()->createView("RenderView", server));
    controller->AssignViewToLayout(views.back()->getViewProxy(), layout, cell++);
  }
  for (pqView* view : views) {
    setAndTrace(view->getProxy(),
                {{"UseColorPaletteForBackground", {0}}, {"Background", {0.0, 0.0, 0.0}}});
  }
  return views;
}

void showSlice(pqPipelineFilter* segmentation, pqView* view, Plane plane) {
  setAndTrace(view->getProxy(), {{"OrientationAxesVisibility", {0}}});
  pqOutputPort* input = segmentation->getInputs("Input").front();
  vtkSMProxy* scan = Controller()->Show(input->getSourceProxy(), input->getPortNumber(),
                                        view->getViewProxy(), "EikonalScanRepresentation");
  setAndTrace(scan, {{"Plane", {plane}}});
  vtkSMProxy* mask = Controller()->Show(segmentation->getSourceProxy(), 0, view->getViewProxy(),
                                        "EikonalMaskRepresentation");
  setAndTrace(mask, {{"Plane", {plane}}, {"ImageArray", {"Segmentation"}}});
}

void showSurfaces(pqPipelineFilter* segmentation, pqView* view) {
  vtkSMProxy* display = Controller()->Show(segmentation->getSourceProxy(), 1, view->getViewProxy());
  setAndTrace(display, {{"UseSeparateColorMap", {1}}});
  vtkSMPVRepresentationProxy::SafeDownCast(display)->SetScalarColoring("Label",
                                                                       vtkDataObject::POINT);
  // From the front of a body, and a little from its left and from above.
  setAndTrace(view->getProxy(), {{"CameraFocalPoint", {0.0, 0.0, 0.0}},
                                 {"CameraPosition", {-0.5, 1.0, 0.4}},
                                 {"CameraViewUp", {0.0, 0.0, 1.0}}});
  view->render();
}

bool isFlat(vtkPVDataInformation* image) {
  const int* extent = image->GetExtent();
  return !image->IsCompositeDataSet() &&
         (extent[0] == extent[1] || extent[2] == extent[3] || extent[4] == extent[5]);
}

} // namespace

pqPipelineSource* addSegmentation(pqOutputPort* scan) {
  const auto filter = vtk::TakeSmartPointer(
      scan->getServer()->proxyManager()->NewProxy("filters", "EikonalSegmentation"));
  const Controller controller;
  controller->PreInitializeProxy(filter);
  vtkSMPropertyHelper(filter, "Input").Set(scan->getSourceProxy(), scan->getPortNumber());
  controller->PostInitializeProxy(filter);
  const bool isSeries = scan->getDataInformation()->GetNumberOfTimeSteps() > 1;
  panel::setWithoutUndo(
      filter, {{"SeedPoints", {}}, {"AllowEmpty", {1}}, {"AcrossTime", {isSeries ? 1 : 0}}});
  controller->RegisterPipelineProxy(filter);
  // The trace takes an empty list for the default, but a script gets a central seed by default.
  panel::traceAgain(filter, {"SeedPoints"});
  return pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(
      filter);
}

void layOutViews(pqPipelineSource* segmentation) {
  auto* filter = qobject_cast<pqPipelineFilter*>(segmentation);
  setAndTrace(filter->getProxy(), {{"AllowEmpty", {1}}});

  const QList<pqView*> views =
      addTab(filter->getServer(), filter->getSMName(), !isFlat(panel::inputOf(filter->getProxy())));
  showSlice(filter, views[0], Axial);
  if (views.size() > 1) {
    showSlice(filter, views[1], Sagittal);
    showSurfaces(filter, views[2]);
    showSlice(filter, views[3], Coronal);
  }
  pqActiveObjects::instance().setActiveView(views.front());
  pqActiveObjects::instance().setActiveSource(filter);
}

void closeViews(const QList<pqView*>& views) {
  const Controller controller;
  for (pqView* view : views) {
    const vtkSmartPointer<vtkSMViewLayoutProxy> layout =
        vtkSMViewLayoutProxy::FindLayout(view->getViewProxy());
    if (layout != nullptr) {
      layout->Collapse(layout->RemoveView(view->getViewProxy()));
    }
    pqApplicationCore::instance()->getObjectBuilder()->destroy(view);
    if (layout != nullptr && layout->GetViews().empty()) {
      controller->UnRegisterProxy(layout);
    }
  }
}

} // namespace eikonal::workspace
