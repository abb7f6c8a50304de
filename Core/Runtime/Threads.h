#pragma once

#include "Core/Grid/Grid.h"
#include "Core/Runtime/Monitor.h"

#include <algorithm>
#include <functional>

namespace eikonal {

/// Runs `work` on the calling thread, and lets the parallel loops in it use at most `threads`
/// threads. 0 means all cores.
void withThreads(int threads, const std::function<void()>& work);

/// How many threads a parallel loop would use here.
int threadCount();

/// Calls `body` on parts of `range`, in parallel. Parts shorter than `grain` are not split.
void parallelFor(Range range, Index grain, const std::function<void(Range)>& body);

/// Calls `job(n)` for each n below `count`, in parallel. Jobs may have parallel loops of their own.
/// If one throws, those that have begun still run to their end.
void runJobs(Index count, const std::function<void(Index)>& job);

/// The same for two jobs.
void parallelInvoke(const std::function<void()>& first, const std::function<void()>& second);

/// A parallel pass that does little for each of many voxels, and can be aborted on the way.
void forVoxels(Range voxels, Monitor& monitor, const std::function<void(Range)>& body);

/// The same for items that may each cost a hundred times as much.
void forCostlyItems(Index count, Monitor& monitor, const std::function<void(Range)>& body);

/// Calls `visit(number, part)` in parallel for the parts of this length that `count` items make.
template <typename Visit>
void forParts(Index count, Index length, Monitor& monitor, Visit visit) {
  forVoxels({0, count}, monitor, [&](Range some) {
    for (Index part = (some.first + length - 1) / length; part * length < some.last; ++part) {
      visit(part, Range{part * length, std::min((part + 1) * length, count)});
    }
  });
}

} // namespace eikonal
