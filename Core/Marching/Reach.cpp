#include "Core/Marching/Reach.h"

#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Threads.h"
#include "Core/Runtime/Vectorised.h"

#include <cstring>
#include <mutex>

namespace eikonal {
namespace {

template <typename Real>
EIKONAL_VECTORISED Reach<Real> markPart(const Real* times, std::uint8_t* __restrict marks,
                                        int count, Real cutoff) {
  int reached = 0;
  Real latest = -never<Real>;
#pragma omp simd reduction(+ : reached) reduction(max : latest)
  for (int i = 0; i < count; ++i) {
    const Real time = times[i] <= cutoff ? times[i] : -never<Real>;
    marks[i] = times[i] <= cutoff;
    reached += times[i] <= cutoff;
    latest = time > latest ? time : latest;
  }
  return {reached, latest};
}

template <typename Real>
EIKONAL_VECTORISED void fillPart(Real* times, Index count, Real cutoff, Real unreached) {
  for (Index i = 0; i < count; ++i) {
    times[i] = times[i] <= cutoff ? times[i] : unreached;
  }
}

} // namespace

template <typename Real>
Reach<Real> markReached(const TimeField<Real>& field, Solution<Real>& solution, Monitor& monitor) {
  solution.reached = Buffer<std::uint8_t>(field.times.size());
  Reach<Real> reach{0, -never<Real>};
  std::mutex mutex;
  forVoxels(field.written, monitor, [&](Range part) {
    const Reach<Real> found = markPart(&field.times[part.first], &solution.reached[part.first],
                                       static_cast<int>(part.size()), field.cutoff);
    const std::lock_guard lock(mutex);
    reach = {reach.count + found.count, std::max(reach.latest, found.latest)};
  });
  return reach;
}

template <typename Real>
Real unreachedTime(const Options& options, Real earliest, Real latest) {
  using Limits = std::numeric_limits<Real>;
  switch (options.unreached) {
  case Unreached::NaN:
    return Limits::quiet_NaN();
  case Unreached::Infinity:
    return never<Real>;
  case Unreached::Value:
    return static_cast<Real>(options.unreachedValue);
  case Unreached::Ceiling: {
    // A thousandth of the range: enough for a threshold to part them, too little for a colour map.
    latest = std::max(earliest, latest);
    const Real range = latest > earliest ? latest - earliest : std::max(std::abs(latest), Real{1});
    return std::min(std::max(latest + range / 1000, std::nextafter(latest, never<Real>)),
                    Limits::max());
  }
  }
  throw Error("There is no choice number ", static_cast<int>(options.unreached),
              " for unreached voxels. Pick one from 0 to 3.");
}

template <typename Real>
void fillUnreached(const TimeField<Real>& field, Real unreached, Solution<Real>& solution,
                   Monitor& monitor) {
  forVoxels(field.written, monitor, [&](Range part) {
    if (std::memchr(&solution.reached[part.first], 0, part.size()) != nullptr) {
      fillPart(&solution.times[part.first], part.size(), field.cutoff, unreached);
    }
  });
  for (const Range rest :
       {Range{0, field.written.first}, Range{field.written.last, solution.times.size()}}) {
    forVoxels(rest, monitor, [&](Range part) {
      std::fill_n(&solution.times[part.first], part.size(), unreached);
      std::fill_n(&solution.reached[part.first], part.size(), 0);
      if (!solution.labels.empty()) {
        std::fill_n(&solution.labels[part.first], part.size(), 0);
      }
    });
  }
}

template <typename Real>
void dropTies(const TimeField<Real>& field, Index surplus, Real unreached,
              Solution<Real>& solution) {
  const Index components = solution.gradient.size() / solution.times.size();
  for (Index voxel = field.written.last - 1; surplus > 0 && voxel >= field.written.first; --voxel) {
    if (solution.reached[voxel] != 0 && solution.times[voxel] == field.cutoff) {
      solution.times[voxel] = unreached;
      solution.reached[voxel] = 0;
      if (!solution.labels.empty()) {
        solution.labels[voxel] = 0;
      }
      std::fill_n(solution.gradient.data() + voxel * components, components, Real{0});
      --solution.reachedCount;
      --surplus;
    }
  }
}

template Reach<float> markReached(const TimeField<float>&, Solution<float>&, Monitor&);
template Reach<double> markReached(const TimeField<double>&, Solution<double>&, Monitor&);
template float unreachedTime(const Options&, float, float);
template double unreachedTime(const Options&, double, double);
template void fillUnreached(const TimeField<float>&, float, Solution<float>&, Monitor&);
template void fillUnreached(const TimeField<double>&, double, Solution<double>&, Monitor&);
template void dropTies(const TimeField<float>&, Index, float, Solution<float>&);
template void dropTies(const TimeField<double>&, Index, double, Solution<double>&);

} // namespace eikonal
