#pragma once

#include "Core/Methods/FastMarching.h"

#include <boost/heap/priority_queue.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace eikonal {

/// A circular array of buckets, each an unsorted first-in, first-out list of cells with nearly the
/// same time. Entries come out in order to within one bucket's width.
///
/// No ring is wide enough for speeds that span many decades. So an entry that lies more than a
/// turn ahead waits in a heap until the ring comes near, and an empty ring jumps to that heap.
template <typename Real>
class UntidyQueue {
public:
  UntidyQueue(std::size_t buckets, double width) : ring_(buckets), width_(width) {}

  bool empty() const { return inRing_ == 0 && waiting_.empty(); }

  /// The time at which the current bucket begins.
  double floor() const { return origin_ + static_cast<double>(turned_) * width_; }

  void push(const BandEntry<Real>& entry) {
    if (!tryRing(entry)) {
      waiting_.push(entry);
    }
  }

  BandEntry<Real> pop() {
    while (taken_ == ring_[current_].size()) {
      advance();
    }
    --inRing_;
    return ring_[current_][taken_++];
  }

private:
  bool tryRing(const BandEntry<Real>& entry) {
    const double ahead = (entry.time - origin_) / width_ - static_cast<double>(turned_);
    if (!(ahead < static_cast<double>(ring_.size()))) {
      return false;
    }
    const std::size_t bucket = current_ + static_cast<std::size_t>(std::max(ahead, 0.0));
    ring_[bucket < ring_.size() ? bucket : bucket - ring_.size()].push_back(entry);
    ++inRing_;
    return true;
  }

  void advance() {
    ring_[current_] =
        std::vector<BandEntry<Real>>(); // Frees the list: every bucket in turn is the fullest.
    taken_ = 0;
    current_ = current_ + 1 < ring_.size() ? current_ + 1 : 0;
    ++turned_;
    if (inRing_ == 0) {
      origin_ = waiting_.top().time;
      turned_ = 0;
    }
    while (!waiting_.empty() && tryRing(waiting_.top())) {
      waiting_.pop();
    }
  }

  std::vector<std::vector<BandEntry<Real>>> ring_;
  boost::heap::priority_queue<BandEntry<Real>> waiting_;
  double width_;
  double origin_ = -never<double>; ///< So that the starts all wait, and the earliest sets it.
  Index turned_ = 0;               ///< Buckets passed since the origin.
  std::size_t current_ = 0;
  std::size_t taken_ = 0; ///< From the current bucket.
  Index inRing_ = 0;
};

} // namespace eikonal
