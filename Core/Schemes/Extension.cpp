#include "Core/Schemes/Extension.h"

#include "Core/Runtime/Threads.h"
#include "Core/Schemes/Transport.h"
#include "Core/Tiled/Scheduler.h"

namespace eikonal {

template <typename Real>
Buffer<Real> extendFrom(const SurfaceValues<Real>& values, const TimeField<Real>& field,
                        std::vector<Start<Real>> starts, Monitor& monitor) {
  const auto isUnreached = [&](const Start<Real>& start) {
    return !field.written.contains(start.voxel) || !field.isReached(start.voxel);
  };
  starts.erase(std::remove_if(starts.begin(), starts.end(), isUnreached), starts.end());
  const Index components = values.components;
  Buffer<Real> extended(field.times.size() * components);
  forCostlyItems(static_cast<Index>(starts.size()), monitor, [&](Range part) {
    for (Index i = part.first; i < part.last; ++i) {
      values.fill(starts[i].voxel, {&extended[starts[i].voxel * components], components});
    }
  });
  for (const Range rest : {Range{0, field.written.first * components},
                           Range{field.written.last * components, extended.size()}}) {
    forVoxels(rest, monitor,
              [&](Range part) { std::fill_n(&extended[part.first], part.size(), Real{0}); });
  }

  Monitor polling = monitor.stage(0, 0);
  const auto scheme = tiles::transport(field, tiles::Blend::Mean, {}, polling);
  for (Index component = 0; component < components; ++component) {
    for (Start<Real>& start : starts) {
      const Real given = extended[start.voxel * components + component];
      start.time = tiles::isCarried(given) ? given : std::nextafter(given, Real{0});
    }
    scheme->values.clear();
    tiles::solveWhole(*scheme, starts, polling);
    const auto copy = [&](Index first, View<const Real> line) {
      Real* const target = &extended[first * components + component];
      for (Index i = 0; i < line.size(); ++i) {
        target[i * components] = tiles::isCarried(line[i]) ? line[i] : 0;
      }
    };
    scheme->values.write(field.written, copy, monitor);
  }
  return extended;
}

template Buffer<float> extendFrom(const SurfaceValues<float>&, const TimeField<float>&,
                                  std::vector<Start<float>>, Monitor&);
template Buffer<double> extendFrom(const SurfaceValues<double>&, const TimeField<double>&,
                                   std::vector<Start<double>>, Monitor&);

} // namespace eikonal
