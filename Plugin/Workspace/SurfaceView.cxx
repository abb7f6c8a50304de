#include "SurfaceView.h"

#include "Panel/Proxies.h"

#include <pqDataRepresentation.h>
#include <pqRenderView.h>
#include <pqUndoStack.h>
#include <vtkBoundingBox.h>
#include <vtkSMRenderViewProxy.h>

namespace eikonal::workspace {
namespace {

/// The camera stays as the user left it, until the surfaces' box grows or shrinks by this factor.
constexpr double notableChange = 1.25;

} // namespace

SurfaceView::SurfaceView(pqRenderView* view, pqDataRepresentation* surfaces)
    : view_(view), surfaces_(surfaces) {
  surfaces->getInputDataInformation()->GetBounds(bounds_.data());
}

void SurfaceView::follow(const Segments& segments) {
  vtkSMProxy* display = surfaces_->getProxy();
  vtkSMProxy* colours = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  if (colours != nullptr && panel::valuesOf(display, "ColorArrayName").value(4) == "Label") {
    panel::Values look{{"IndexedLookup", {1}}, {"Annotations", segments.values()["SegmentNames"]}};
    for (const int label : segments.labels()) {
      const QColor colour = segments.colourOf(label);
      look["IndexedColors"] +=
          QVariantList{colour.red() / 255.0, colour.green() / 255.0, colour.blue() / 255.0};
    }
    const vtkMTimeType before = colours->GetMTime();
    panel::setWithoutUndo(colours, look);
    if (colours->GetMTime() != before) {
      view_->render();
    }
  }

  const vtkBoundingBox now(surfaces_->getInputDataInformation()->GetBounds());
  const vtkBoundingBox fitted(bounds_.data());
  vtkBoundingBox both = fitted;
  both.AddBox(now);
  if (now.IsValid() &&
      (!fitted.IsValid() ||
       both.GetDiagonalLength() >
           notableChange * std::min(now.GetDiagonalLength(), fitted.GetDiagonalLength()))) {
    now.GetBounds(bounds_.data());
    BEGIN_UNDO_EXCLUDE();
    view_->getRenderViewProxy()->ResetCamera(bounds_.data());
    view_->resetCenterOfRotation();
    END_UNDO_EXCLUDE();
    view_->render();
  }
}

} // namespace eikonal::workspace
