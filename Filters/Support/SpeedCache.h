#pragma once

#include "Core/SolverCache.h"
#include "Filters/Support/Reclaimable.h"
#include "Filters/Support/Values.h"

#include <tuple>

namespace eikonal::filters {

/// What a solve needs that does not depend on its seeds, from one update of a filter to the next.
class SpeedCache {
public:
  /// What the speeds are made from.
  struct Source {
    Field field;
    Field mask;
    SpeedMeaning meaning;
    vtkMTimeType imageStamp;
  };

  /// The solver's cache is null if memory is too short to keep one.
  template <typename Real>
  using Work = std::function<void(const Values<Real>& speeds, SolverCache<Real>* solverCache)>;

  /// Calls `work` with what `speedsOf` gives, after the same warnings. If that throws, nothing is
  /// kept.
  template <typename Real>
  void use(const Source& source, Messages& messages, const Work<Real>& work);

private:
  template <typename Real>
  struct Entry;

  std::tuple<std::shared_ptr<Entry<float>>, std::shared_ptr<Entry<double>>> entries_; ///< Or none.
  Reclaimable reclaimable_;
};

} // namespace eikonal::filters
