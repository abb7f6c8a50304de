#include "Core/Segmentation/Tissue.h"

#include "Core/Grid/Upwind.h"

#include <algorithm>

namespace eikonal::segmentation {

float quantile(Field values, double share) {
  if (values.empty()) {
    return 0;
  }
  const auto place = values.begin() + std::llround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

Tissue::Tissue(const Field& sample)
    : centre(quantile(sample, 0.5)),
      spread(std::max((quantile(sample, 0.84) - quantile(sample, 0.16)) / 2, leastSpread)) {}

Band::Band(const Tissue& tissue, const Field& surroundings)
    : centre_(tissue.centre), below_(sideTowards(surroundings, tissue, -1)),
      above_(sideTowards(surroundings, tissue, 1)) {
  // A side with nothing on it ends too: there may be something farther off.
  const bool isAlone = std::isinf(halfWidth()) && tissue.isEven();
  const float widest = 4 * (isAlone ? tissue.spread : halfWidth());
  for (Side* side : {&below_, &above_}) {
    if (std::isinf(side->width)) {
      *side = {widest, widest};
    }
  }
}

Band::Side Band::sideTowards(const Field& surroundings, const Tissue& tissue, float sign) {
  Field differences;
  for (const float value : surroundings) {
    if (const float difference = sign * (value - tissue.centre); difference > 3 * tissue.spread) {
      differences.push_back(difference);
    }
  }
  if (differences.size() <= surroundings.size() / 20) {
    return {never<float>, never<float>};
  }
  // The fringe reaches 70% of the way to the other tissue, but keeps clear of that tissue's noise.
  const Tissue other(differences);
  return {other.centre / 2,
          std::clamp(other.centre - 2 * other.spread, other.centre / 2, 0.7F * other.centre)};
}

} // namespace eikonal::segmentation
