#pragma once

#include "Core/Distance/Distance.h"
#include "Core/Filters/Inputs.h"
#include "Core/Filters/Outputs/Result.h"

namespace eikonal::filters {

struct DistanceSettings {
  /// The places of its further arrays among the choices.
  enum { SpeedArray = 2, ExtendArray };

  DistanceOptions options;
  double isoValue = 0;
  int speedMeaning = 0;
  int precision = 0;
  std::vector<int> periodic{};
};

/// The surface is the second input, or else an iso-surface of the main array.
Result runDistance(const DistanceSettings& settings, const Inputs& inputs, Messages& messages);

/// Whether the distances will be on points or on cells. The image may be null, or not yet updated.
Association likelyDistanceAssociation(const ImagePtr& image, const Choices& choices,
                                      bool hasSurface);

} // namespace eikonal::filters
