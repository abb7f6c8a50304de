#include "FirstLook.h"

#include "FrontsLook.h"

#include <QColor>

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqSpreadSheetView.h>
#include <vtkDataObject.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTransferFunctionPresets.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <array>

namespace eikonal::panel {
namespace {

/// Labels up to this one get a colour each, in turn.
constexpr int lastLabel = 18;

vtkPVXMLElement* lookOf(vtkSMProxy* filter, int port) {
  vtkPVXMLElement* hints = filter->GetHints();
  for (unsigned i = 0; hints != nullptr && i < hints->GetNumberOfNestedElements(); ++i) {
    vtkPVXMLElement* look = hints->GetNestedElement(i);
    if (QString("FirstLook") == look->GetName() &&
        QString(look->GetAttributeOrDefault("port", "0")).toInt() == port) {
      return look;
    }
  }
  return nullptr;
}

/// Before ParaView 6.1, some presets have their origin in their names.
QByteArray fullNameOf(const QByteArray& preset) {
  const bool isKnown = vtkSMTransferFunctionPresets::GetInstance()->HasPreset(preset.data());
  return isKnown ? preset : QByteArray(preset + " (matplotlib)");
}

void applyPreset(vtkSMProxy* colours, const char* preset) {
  vtkSMPropertyHelper isIndexed(colours, "IndexedLookup");
  if (isIndexed.GetAsInt() != 0 || !colours->GetProperty("ColorSpace")->IsValueDefault()) {
    return;
  }
  vtkSMTransferFunctionProxy::ApplyPreset(colours, fullNameOf(preset).data());
  if (vtkSMPropertyHelper(colours, "IndexedColors").GetNumberOfElements() > 0) {
    isIndexed.Set(1);
    vtkSMPropertyHelper valuesAndNames(colours, "Annotations");
    valuesAndNames.SetNumberOfElements(2 * lastLabel);
    for (unsigned i = 0; i < 2 * lastLabel; ++i) {
      valuesAndNames.Set(i, QByteArray::number(i / 2 + 1).data());
    }
  }
  colours->UpdateVTKObjects();
}

/// Shows a table in a strip below a view, which stays active. ParaView would give it half the room.
void showTable(pqPipelineSource* source, int port, pqView* above) {
  pqApplicationCore* core = pqApplicationCore::instance();
  pqView* view = core->getServerManagerModel()->findItems<pqSpreadSheetView*>().value(0);
  vtkSMViewLayoutProxy* layout = vtkSMViewLayoutProxy::FindLayout(above->getViewProxy());
  if (view == nullptr && layout != nullptr) {
    view = core->getObjectBuilder()->createView("SpreadSheetView", source->getServer());
    const int top = layout->SplitVertical(layout->GetViewLocation(above->getViewProxy()), 0.78);
    layout->AssignView(top + 1, view->getViewProxy());
  }
  if (view != nullptr) {
    vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->Show(source->getSourceProxy(), port,
                                                                 view->getViewProxy());
    pqActiveObjects::instance().setActiveView(above);
  }
}

} // namespace

void giveFirstLook(pqPipelineSource* source, pqDataRepresentation* shown, int port) {
  vtkPVXMLElement* look = lookOf(source->getProxy(), port);
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(shown->getProxy());
  if (look == nullptr || display == nullptr || source->modifiedState() != pqProxy::UNINITIALIZED) {
    return;
  }
  const char* array = look->GetAttributeOrEmpty("array");
  for (const int association : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    if (source->getOutputPort(port)->getDataInformation()->GetArrayInformation(array,
                                                                               association)) {
      display->SetScalarColoring(array, association);
      display->RescaleTransferFunctionToDataRange(/*extend=*/true, /*force=*/false);
      if (const char* preset = look->GetAttribute("preset")) {
        applyPreset(vtkSMPropertyHelper(display, "LookupTable").GetAsProxy(), preset);
      }
      if (look->GetAttribute("with_fronts") != nullptr) {
        showWithFronts(shown, array);
      }
      break;
    }
  }
  if (const QColor colour(look->GetAttributeOrEmpty("color")); colour.isValid()) {
    display->SetScalarColoring(nullptr, vtkDataObject::POINT);
    const std::array<double, 3> parts{colour.redF(), colour.greenF(), colour.blueF()};
    vtkSMPropertyHelper(display, "DiffuseColor").Set(parts.data(), parts.size());
  }
  for (const auto& [attribute, property] :
       {std::pair{"opacity", "Opacity"}, std::pair{"line_width", "LineWidth"}}) {
    if (double value = 0; look->GetScalarAttribute(attribute, &value) != 0) {
      vtkSMPropertyHelper(display, property).Set(value);
    }
  }
  display->UpdateVTKObjects();

  if (int table = 0; look->GetScalarAttribute("table_port", &table) != 0) {
    // The table takes the legend's place. This waits for the end of the first Apply, and is undone
    // with it.
    auto* once = new QObject(source);
    QObject::connect(source, &pqProxy::modifiedStateChanged, once, [=] {
      source->disconnect(once);
      if (shown->getView() != nullptr) {
        display->SetScalarBarVisibility(shown->getView()->getProxy(), false);
        showTable(source, table, shown->getView());
      }
    });
  }
}

} // namespace eikonal::panel
