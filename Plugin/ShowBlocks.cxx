// The filters' XML asks ParaView to show their images as a Slice, and a hint cannot depend on the
// data. Slice fails on blocks, so they are shown as a Surface, in scripts as in the GUI.

#include <vtkCommand.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkWeakPointer.h>

#include <string_view>

namespace {

/// Lasts while the plugin's library is loaded.
class ShowBlocks {
public:
  ~ShowBlocks() {
    if (manager_ != nullptr) {
      manager_->RemoveObserver(observer_);
    }
  }

private:
  /// A display is registered after it has its defaults, and before it is first updated.
  // NOLINTNEXTLINE(readability-convert-member-functions-to-static): VTK calls members alone.
  void onRegister(vtkObject* /*manager*/, unsigned long /*event*/, void* data) {
    vtkSMProxy* display = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(data)->Proxy;
    if (display == nullptr || display->GetProperty("Slice") == nullptr ||
        display->GetProperty("Representation") == nullptr) {
      return;
    }
    const vtkSMPropertyHelper input(display, "Input");
    auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
    vtkSMPropertyHelper look(display, "Representation");
    if (source != nullptr && std::string_view(source->GetXMLName()).rfind("Eikonal", 0) == 0 &&
        std::string_view(look.GetAsString()) == "Slice" &&
        source->GetDataInformation(input.GetOutputPort())->IsCompositeDataSet()) {
      look.Set("Surface");
      display->UpdateVTKObjects();
    }
  }

  vtkWeakPointer<vtkSMProxyManager> manager_ = vtkSMProxyManager::GetProxyManager();
  unsigned long observer_ =
      manager_->AddObserver(vtkCommand::RegisterEvent, this, &ShowBlocks::onRegister);
};

ShowBlocks showBlocks;

} // namespace
