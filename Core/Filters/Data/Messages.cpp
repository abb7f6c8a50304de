#include "Core/Filters/Data/Messages.h"

namespace eikonal::filters {

Progress Messages::progress(double from, double to) const {
  return [onProgress = onProgress_, from, to](double fraction) {
    // ParaView takes a progress of exactly 0 for the start of an update, and passes on no abort.
    constexpr double begun = 0.01;
    return onProgress(std::max(begun, from + (to - from) * fraction));
  };
}

std::string describe(const std::bad_alloc& error) {
  const bool hasDetail = dynamic_cast<const OutOfMemory*>(&error) != nullptr;
  return text("There is too little memory for this image. ",
              hasDetail ? error.what() : "The system refused to give more.",
              " Crop or resample the image, stop the front early, use Float precision, or "
              "turn off arrays that you do not need.");
}

} // namespace eikonal::filters
