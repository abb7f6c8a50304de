#pragma once

#include "Core/Methods/FastMarching.h"

#include <boost/dynamic_bitset.hpp>

#include <algorithm>
#include <cstddef>
#include <queue>
#include <vector>

namespace eikonal {

/// A circular array of buckets, each an unsorted first-in, first-out list of cells with nearly the
/// same time. Entries come out in order to within one bucket's width. Their times must be finite.
///
/// No ring is wide enough for speeds that span many decades. So an entry that lies more than a
/// turn ahead waits in a heap until the ring comes near, and an empty ring jumps to that heap.
template <typename Real>
class UntidyQueue {
public:
  UntidyQueue(std::size_t buckets, double width)
      : ring_(buckets), isFilled_(buckets), width_(width) {}

  bool empty() const { return inRing_ == 0 && waiting_.empty(); }

  /// A time that no entry lies before: a bucket before the current one, for rounding's sake.
  double floor() const { return origin_ + static_cast<double>(turned_ - 1) * width_; }

  void push(const BandEntry<Real>& entry) {
    if (!tryRing(entry)) {
      waiting_.push(entry);
    }
  }

  BandEntry<Real> pop() {
    if (taken_ == ring_[current_].size()) {
      advance();
    }
    --inRing_;
    return ring_[current_][taken_++];
  }

private:
  using Bucket = std::vector<BandEntry<Real>>;

  bool tryRing(const BandEntry<Real>& entry) {
    const double ahead = (entry.time - origin_) / width_ - static_cast<double>(turned_);
    if (!(ahead < static_cast<double>(ring_.size()))) {
      return false;
    }
    std::size_t bucket = current_ + static_cast<std::size_t>(std::max(ahead, 0.0));
    bucket -= bucket < ring_.size() ? 0 : ring_.size();
    ring_[bucket].push_back(entry);
    isFilled_.set(bucket);
    ++inRing_;
    return true;
  }

  /// Turns the ring from a spent bucket to the next that holds an entry.
  void advance() {
    ring_[current_] = Bucket(); // Frees the list, since every bucket in turn is the fullest.
    isFilled_.reset(current_);
    taken_ = 0;
    if (inRing_ == 0) {
      origin_ = waiting_.top().time;
      turned_ = 0;
    } else {
      std::size_t next = isFilled_.find_next(current_);
      next = next < ring_.size() ? next : isFilled_.find_first();
      turned_ += static_cast<Index>(next + (next > current_ ? 0 : ring_.size()) - current_);
      current_ = next;
    }
    while (!waiting_.empty() && tryRing(waiting_.top())) {
      waiting_.pop();
    }
  }

  std::vector<Bucket> ring_;
  boost::dynamic_bitset<> isFilled_; ///< A thin front leaves most buckets empty.
  std::priority_queue<BandEntry<Real>> waiting_;
  double width_;
  double origin_ = -never<double>; ///< So that the starts all wait, and the earliest sets it.
  Index turned_ = 0;               ///< Buckets passed since the origin.
  std::size_t current_ = 0;
  std::size_t taken_ = 0; ///< From the current bucket.
  Index inRing_ = 0;
};

/// The order within a bucket matters little when the fastest step spans many buckets. The ring
/// spans the slowest step, as far as a bounded number of buckets can.
template <typename Real>
UntidyQueue<Real> untidyQueueFor(const Field<Real>& field) {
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

} // namespace eikonal
