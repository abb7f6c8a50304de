// The Untidy Fast Marching Method: FMM on a ring of unsorted buckets. Cells of one bucket freeze in
// the order of their arrival, not of their times, so this method alone is not exact.

#include "Core/Methods/UntidyQueue.h"

namespace eikonal {
namespace {

struct Ufmm {
  /// The order within a bucket matters little when the fastest step spans many buckets. The ring
  /// spans the slowest step, as far as a bounded number of buckets can.
  template <typename Real, int N>
  static UntidyQueue<Real> makeQueue(const Field<Real, N>& field) {
    constexpr double bucketsInFastestStep = 16;
    constexpr double mostBuckets = 1 << 12;
    const Grid& grid = field.task.grid;
    const MethodParameters& given = field.task.parameters;
    const SpeedSummary speeds = field.summariseSpeeds();
    const double width = grid.smallestSpacing() / speeds.fastest / bucketsInFastestStep;
    const double slowestStep =
        *std::max_element(grid.spacing.begin(), grid.spacing.begin() + N) / speeds.slowest;

    const double wantedRange = given.ufmmRange > 0 ? given.ufmmRange : slowestStep;
    const double buckets = given.ufmmBuckets > 0
                               ? given.ufmmBuckets
                               : std::min(std::ceil(wantedRange / width) + 1, mostBuckets);
    const double chosenWidth = given.ufmmRange > 0 ? given.ufmmRange / buckets : width;
    return {static_cast<std::size_t>(buckets),
            std::clamp(chosenWidth, std::numeric_limits<double>::min(),
                       std::numeric_limits<double>::max())};
  }

  template <typename Real, int N>
  static void run(Field<Real, N>& field) {
    UntidyQueue<Real> narrow = makeQueue(field);
    const auto push = [&](Index cell) {
      narrow.push({field.time(cell), cell});
      ++field.work.queueOperations;
    };
    for (const Start<Real>& start : field.task.starts) {
      if (start.time < never<Real>) {
        push(start.voxel);
      }
    }

    StopRule<Real> stop(field.task.goal);
    while (!narrow.empty() && !stop.isPast(static_cast<Real>(narrow.floor()))) {
      const auto [time, earliest] = narrow.pop();
      ++field.work.queueOperations;
      if (time > field.time(earliest)) {
        continue; // An increase left this entry behind.
      }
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
