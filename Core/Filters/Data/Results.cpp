#include "Core/Filters/Data/Results.h"

namespace eikonal::filters {

bool isUnchosenResult(const Field& field, const std::string& chosen) {
  if (!field || field.name() == chosen) {
    return false;
  }
  // Others use the plainer names too, so those count only beside their filter's second array.
  const auto has = [&](const char* name) {
    return field.image->on(field.association).find(name) != nullptr;
  };
  return field.name() == "ArrivalTime" || (field.name() == "Distance" && has("Reached")) ||
         (field.name() == "Segmentation" && has("ArrivalTime"));
}

void warnOfResultAsSpeed(const std::string& arrayName, const Messages& messages) {
  messages.warn("\"", arrayName, "\" is taken as the speed, but it is the result of an Eikonal ",
                "filter. Set SpeedArray to the array that holds the speeds. If you mean \"",
                arrayName, "\", copy it under another name with Calculator to end this warning.");
}

} // namespace eikonal::filters
