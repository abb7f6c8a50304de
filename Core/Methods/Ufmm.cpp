// The Untidy Fast Marching Method: FMM on a ring of unsorted buckets. Cells of one bucket freeze in
// the order of their arrival, not of their times, so this method alone is not exact.

#include "Core/Methods/UntidyQueue.h"

namespace eikonal {
namespace {

/// The order within a bucket matters little when the fastest step spans many buckets. The ring
/// spans the slowest step, as far as a bounded number of buckets can.
template <typename Real>
UntidyQueue<Real> makeQueue(const Field<Real>& field) {
  constexpr double bucketsInFastestStep = 64;
  constexpr double mostByDefault = 1 << 14;
  constexpr int most = 1 << 20;
  const MethodParameters& given = field.task.parameters;
  if (given.ufmmBuckets > most) {
    throw Error("UFMM's number of buckets is ", given.ufmmBuckets, ". Make it at most ", most,
                ", or 0 for the default.");
  }

  const Grid& grid = field.task.grid;
  const SpeedSummary speeds = field.summariseSpeeds();
  const double fastestStep = grid.smallestSpacing() / speeds.fastest;
  const double slowestStep = grid.largestSpacing() / speeds.slowest;

  double width = fastestStep / bucketsInFastestStep;
  const double range = given.ufmmRange > 0 ? given.ufmmRange : slowestStep;
  // Unlike min, fmin drops the NaN that steps beyond a double's range give.
  const double buckets = given.ufmmBuckets > 0
                             ? given.ufmmBuckets
                             : std::fmin(std::ceil(range / width) + 1, mostByDefault);
  width = given.ufmmRange > 0 ? range / buckets : width;
  using Limits = std::numeric_limits<double>;
  return {static_cast<std::size_t>(buckets), std::clamp(width, Limits::min(), Limits::max())};
}

struct Ufmm {
  template <typename Real>
  static void run(Field<Real>& field) {
    UntidyQueue<Real> narrow = makeQueue(field);
    const auto push = [&](Index cell) {
      narrow.push({field.time(cell), cell});
      field.countQueueOperation();
    };
    for (const Start<Real>& start : field.task.starts) {
      if (start.time < never<Real>) {
        push(start.voxel);
      }
    }

    StopRule<Real> stop(field.task.goal);
    while (!narrow.empty() && !stop.isPast(static_cast<Real>(narrow.floor()))) {
      const auto [time, earliest] = narrow.pop();
      field.countQueueOperation();
      if (time > field.time(earliest)) {
        continue; // An increase left this entry behind.
      }
      field.prefetchAround(earliest);
      field.state(earliest) = State::Frozen;
      stop.freeze(earliest, time);

      field.forNeighbours(earliest, [&](Index cell) {
        if (field.state(cell) != State::Frozen && field.improve(cell)) {
          push(cell);
        }
      });
    }
  }
};

} // namespace

extern const Method ufmm = methodFrom<Ufmm>();

} // namespace eikonal
