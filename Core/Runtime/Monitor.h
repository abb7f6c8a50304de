#pragma once

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Memory.h"

#include <algorithm>
#include <chrono>
#include <functional>
#include <utility>

namespace eikonal {

/// Hears the fraction of the work that is done, and returns false to abort it. It is called on the
/// thread that started the work.
using Progress = std::function<bool(double fraction)>;

/// Passes progress on at a steady pace, and turns a request to stop into an Aborted exception.
/// It throws OutOfMemory when the memory is about to run out.
class Monitor {
public:
  explicit Monitor(Progress progress = {}) : progress_(std::move(progress)) {}

  /// Call this at least every few hundredths of a second. The fraction passed on never falls.
  void report(double fraction) {
    fraction_ = std::clamp(fraction, fraction_, 1.0);
    const Clock::time_point now = Clock::now();
    memory_.check(now);
    if (progress_ && now >= due_) {
      due_ = now + std::chrono::milliseconds(20);
      if (!progress_(fraction_)) {
        throw Aborted();
      }
    }
  }

  /// Offers the chance to abort, with no news of progress.
  void poll() { report(fraction_); }

  /// A monitor for one stage of the work, whose 0 and 1 are this monitor's `from` and `to`.
  Monitor stage(double from, double to) {
    return Monitor([this, from, to](double fraction) {
      report(from + fraction * (to - from));
      return true;
    });
  }

private:
  using Clock = std::chrono::steady_clock;

  Progress progress_;
  MemoryWatch memory_;
  double fraction_ = 0;
  Clock::time_point due_ = Clock::time_point::min();
};

} // namespace eikonal
