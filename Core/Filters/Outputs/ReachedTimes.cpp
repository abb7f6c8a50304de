#include "Core/Filters/Outputs/ReachedTimes.h"

#include "Core/Filters/Data/Results.h"
#include "Core/Filters/Data/Values.h"
#include "Core/Runtime/Threads.h"

#include <cmath>
#include <limits>
#include <mutex>

namespace eikonal::filters {
namespace {

/// Keeps the finite values below a ceiling, and finds their range.
template <typename Real>
void keepBelow(double ceiling, View<const Real> given, ReachedTimes<Real>& kept, Monitor& monitor) {
  constexpr Real infinity = std::numeric_limits<Real>::infinity();
  kept.earliest = infinity;
  kept.latest = -infinity;
  std::mutex mutex;
  forVoxels({0, given.size()}, monitor, [&](Range part) {
    Real earliest = infinity;
    Real latest = -infinity;
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      const Real time = given[voxel];
      const bool isKept = time > -infinity && time < ceiling;
      kept.values[voxel] = isKept ? time : std::numeric_limits<Real>::quiet_NaN();
      earliest = isKept ? std::min(earliest, time) : earliest;
      latest = isKept ? std::max(latest, time) : latest;
    }
    const std::scoped_lock lock(mutex);
    kept.earliest = std::min<double>(kept.earliest, earliest);
    kept.latest = std::max<double>(kept.latest, latest);
  });
}

} // namespace

Field reachedOf(const Field& field) {
  const Field last{field.image, field.image->on(field.association).scalars(), field.association};
  const bool isOfAnother = field.name() == "ArrivalTime" && isUnchosenResult(last, field.name());
  return isOfAnother || field.name() == "Reached"
             ? Field{}
             : namedField(field.image, field.association, "Reached");
}

template <typename Real>
ReachedTimes<Real> reachedTimesOf(const Field& field, Messages& messages) {
  const Field reached = reachedOf(field);
  const Values<Real> given = maskedValuesOf<Real>(field, reached, messages);
  requireMemory(static_cast<double>(given.view().size()) * sizeof(Real));
  ReachedTimes<Real> kept{Buffer<Real>(given.view().size()), 0, 0};
  keepBelow(std::numeric_limits<double>::infinity(), given.view(), kept, messages.monitor());
  if (!reached && field.name() == "ArrivalTime") {
    keepBelow(kept.latest, given.view(), kept, messages.monitor());
  }
  return kept;
}

template ReachedTimes<float> reachedTimesOf(const Field&, Messages&);
template ReachedTimes<double> reachedTimesOf(const Field&, Messages&);

} // namespace eikonal::filters
