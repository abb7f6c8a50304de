#include "Core/Version.h"

namespace eikonal {

const char* version() {
  return EIKONAL_VERSION;
}

} // namespace eikonal
