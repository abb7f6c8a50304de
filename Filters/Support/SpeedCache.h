#pragma once

#include "Core/Filters/Inputs.h"
#include "Filters/Support/Reclaimable.h"

#include <vtkType.h>

#include <tuple>

namespace eikonal::filters {

/// What a solve needs that does not depend on its seeds, from one update of a filter to the next.
/// The work gets no solver's cache if memory is too short to keep one. If it throws, nothing is
/// kept.
class SpeedCache final : public SpeedSource {
public:
  void use(const Request& request, Messages& messages, const Work<float>& work) override;
  void use(const Request& request, Messages& messages, const Work<double>& work) override;

  vtkMTimeType imageStamp = 0; ///< Of the update under way.

private:
  template <typename Real>
  void useAs(const Request& request, Messages& messages, const Work<Real>& work);

  template <typename Real>
  struct Entry;

  std::tuple<std::shared_ptr<Entry<float>>, std::shared_ptr<Entry<double>>> entries_; ///< Or none.
  Reclaimable reclaimable_;
};

} // namespace eikonal::filters
