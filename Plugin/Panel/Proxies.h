#pragma once

#include <QByteArray>

#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

namespace eikonal::panel {

/// An element in the XML <Hints> of a proxy or a property group, or null.
template <typename Owner>
vtkPVXMLElement* hintOf(Owner* owner, const char* name) {
  return owner->GetHints() != nullptr ? owner->GetHints()->FindNestedElementByName(name) : nullptr;
}

inline bool isNamed(vtkSMProxy* proxy, const char* xmlName) {
  return proxy != nullptr && qstrcmp(proxy->GetXMLName(), xmlName) == 0;
}

/// What the client knows of a filter's input image.
inline vtkPVDataInformation* inputOf(vtkSMProxy* filter) {
  const vtkSMPropertyHelper input(filter, "Input");
  return vtkSMSourceProxy::SafeDownCast(input.GetAsProxy())
      ->GetDataInformation(input.GetOutputPort());
}

} // namespace eikonal::panel
