// ParaView gives a new filter a central seed, unless the script that made it set SeedPoints. A
// segmentation that is made with a box must not get one: it would mark what lies there.

#include <vtkClientServerInterpreter.h>
#include <vtkClientServerInterpreterInitializer.h>
#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyInitializationHelper.h>

namespace {

class vtkEikonalBoxNeedsNoSeed : public vtkSMProxyInitializationHelper {
public:
  static vtkEikonalBoxNeedsNoSeed* New();
  vtkTypeMacro(vtkEikonalBoxNeedsNoSeed, vtkSMProxyInitializationHelper);

  /// Runs before the properties that have not changed since `made` get their defaults.
  void PostInitializeProxy(vtkSMProxy* filter, vtkPVXMLElement* /*hint*/,
                           vtkMTimeType made) override {
    if (vtkSMPropertyHelper(filter, "BoxPoints").GetNumberOfElements() > 0 &&
        filter->GetProperty("SeedPoints")->GetMTime() <= made) {
      vtkSMPropertyHelper(filter, "SeedPoints").SetNumberOfElements(0);
    }
  }
};

vtkStandardNewMacro(vtkEikonalBoxNeedsNoSeed);

/// The XML's hint names the class, and ParaView asks its interpreter for one.
[[maybe_unused]] const bool isBoxHelperKnown = [] {
  vtkClientServerInterpreterInitializer::GetGlobalInterpreter()->AddNewInstanceFunction(
      "vtkEikonalBoxNeedsNoSeed",
      [](void*) -> vtkObjectBase* { return vtkEikonalBoxNeedsNoSeed::New(); });
  return true;
}();

} // namespace
