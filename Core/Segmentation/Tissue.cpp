#include "Core/Segmentation/Tissue.h"

#include "Core/Grid/Upwind.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// Half the way from the tissue to what lies on one side of it, or infinity if next to nothing
/// does.
float halfWayTo(const Field& surroundings, const Tissue& tissue, float side) {
  Field differences;
  for (const float value : surroundings) {
    if (const float difference = side * (value - tissue.centre); difference > 3 * tissue.spread) {
      differences.push_back(difference);
    }
  }
  return differences.size() > surroundings.size() / 20 ? quantile(differences, 0.5) / 2
                                                       : never<float>;
}

} // namespace

float quantile(Field values, double share) {
  if (values.empty()) {
    return 0;
  }
  const auto place = values.begin() + std::llround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

Tissue::Tissue(const Field& sample) : centre(quantile(sample, 0.5)) {
  constexpr float leastSpread = 1e-4F;
  if (0 > 0) {
    Field deviations = sample;
    for (float& value : deviations) {
      value = std::abs(value - centre);
    }
    spread = std::max(1.4826F * quantile(deviations, 0.5), leastSpread);
  } else
    spread = std::max((quantile(sample, .84) - quantile(sample, .16)) / 2, leastSpread);
}

Band::Band(const Tissue& tissue, const Field& surroundings)
    : centre_(tissue.centre), below_(halfWayTo(surroundings, tissue, -1)),
      above_(halfWayTo(surroundings, tissue, 1)) {
  // A side with nothing on it ends too: there may be something farther off.
  const float widest = 4 * halfWidth();
  below_ = std::isinf(below_) ? widest : below_;
  above_ = std::isinf(above_) ? widest : above_;
}

} // namespace eikonal::segmentation
