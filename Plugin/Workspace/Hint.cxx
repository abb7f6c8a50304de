#include "Hint.h"

#include "Panel/Proxies.h"
#include "Workspace.h"

#include <pqPipelineSource.h>

#include <algorithm>

namespace eikonal::workspace {

QString hintFor(const Workspace& workspace) {
  vtkSMProxy* filter = workspace.segmentation()->getProxy();
  if (!workspace.hasResult()) {
    return QObject::tr("There is no mask: the update was cancelled, or has failed. Undo, or go on "
                       "marking.");
  }
  const QString seedArray = panel::valuesOf(filter, "SeedArray").value(4).toString();
  if (vtkSMPropertyHelper(filter, "Seeds").GetAsProxy() != nullptr ||
      (!seedArray.isEmpty() && seedArray != "None")) {
    return QObject::tr("The seeds come from the filter's Seeds input or its Seed Array, so clicks "
                       "on the object do not count.");
  }
  if (workspace.stepTimes().empty() && panel::valuesOf(filter, "StepTimes").size() > 1) {
    return QObject::tr("Each mark counts in every step. To follow an object through time, turn on "
                       "Across Time under Properties.");
  }
  const std::vector<int> marked = workspace.marks().labels();
  const bool isMarked = std::count(marked.begin(), marked.end(), workspace.label()) > 0;
  switch (workspace.tool()) {
  case Tool::Object:
    return isMarked ? QObject::tr("Check the outline in all slices. Click what it has missed, and "
                                  "right-click where it spills.")
                    : QObject::tr("Turn the wheel to a slice where the object is widest, and click "
                                  "its middle.");
  case Tool::Background:
    return QObject::tr("Click the middle of a spill. A right click on a point removes it.");
  case Tool::Box:
    return QObject::tr("Drag a tight rectangle around the object. Then drag one in another view, "
                       "to set its depth.");
  case Tool::Paint:
    return QObject::tr("Brush over what belongs to the object. The brush is a ball, so it reaches "
                       "the slices nearby.");
  case Tool::Erase:
    return QObject::tr("Brush over what belongs to no object. The brush is a ball, so it reaches "
                       "the slices nearby.");
  case Tool::Crosshair:
    break;
  }
  return QObject::tr(
      "Click or drag to move the other slices. With Ctrl, the wheel zooms and a drag "
      "pans.");
}

} // namespace eikonal::workspace
