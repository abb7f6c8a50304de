#include "Filters/Support/Messages.h"

#include <vtkAlgorithm.h>

namespace eikonal::filters {

std::string describe(const Point& point) {
  return text("(", point[0], ", ", point[1], ", ", point[2], ")");
}

Progress Messages::progress(double from, double to) const {
  return [filter = filter_, onProgress = onProgress_, from, to](double fraction) {
    // ParaView takes a progress of exactly 0 for the start of an update, and passes on no abort.
    constexpr double begun = 0.01;
    filter->UpdateProgress(std::max({begun, filter->GetProgress(), from + (to - from) * fraction}));
    if (onProgress) {
      onProgress();
    }
    return !filter->CheckAbort();
  };
}

void Messages::emitWarning(const std::string& message) const {
  if (warns_) {
    vtkWarningWithObjectMacro(filter_, << message);
  }
}

} // namespace eikonal::filters
