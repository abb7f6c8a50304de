// Lets a script call LoadPlugin("Eikonal.so"), with no folder, where ParaView has loaded the plugin
// by itself. ParaView would look for a file or a plugin of that name, and find neither.

#include <vtkPVPluginLoader.h>

#include <string_view>

namespace {

/// Lasts while the plugin's library is loaded.
class LoadByFileName {
public:
  ~LoadByFileName() { vtkPVPluginLoader::UnregisterLoadPluginCallback(callback_); }

private:
  int callback_ = vtkPVPluginLoader::RegisterLoadPluginCallback(
      [](const char* name) { return name != nullptr && std::string_view(name) == "Eikonal.so"; });
};

const LoadByFileName registration{};

} // namespace
