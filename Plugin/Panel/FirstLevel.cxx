#include "FirstLevel.h"

#include "Proxies.h"

#include <pqPipelineSource.h>
#include <vtkPVArrayInformation.h>

namespace eikonal::panel {

void giveFirstLevel(pqPipelineSource* source) {
  vtkSMProxy* filter = source->getProxy();
  vtkPVXMLElement* names = hintOf(filter, "FirstLevel");
  if (names == nullptr) {
    return;
  }
  const vtkSMPropertyHelper choice(filter, names->GetAttribute("array"));
  vtkPVArrayInformation* array = inputOf(filter)->GetArrayInformation(
      choice.GetInputArrayNameToProcess(), choice.GetInputArrayAssociation());
  if (array == nullptr) {
    return;
  }
  const double* range = array->GetComponentFiniteRange(array->GetNumberOfComponents() > 1 ? -1 : 0);
  vtkSMPropertyHelper level(filter, names->GetAttribute("property"));
  if (range[0] < range[1] && (level.GetAsDouble() <= range[0] || level.GetAsDouble() >= range[1])) {
    level.Set(range[0] / 2 + range[1] / 2);
    filter->UpdateVTKObjects();
  }
}

} // namespace eikonal::panel
