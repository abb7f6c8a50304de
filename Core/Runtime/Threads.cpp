#include "Core/Runtime/Threads.h"

#include <tbb/blocked_range.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace eikonal {

void withThreads(int threads, const std::function<void()>& work) {
  if (threads < 0) {
    throw Error("The number of threads is ", threads,
                ". Use 0 for all cores, or a positive count.");
  }
  if (threads == 0) {
    work();
    return;
  }
  const auto allowed = static_cast<int>(
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
  tbb::task_arena(std::min(threads, allowed)).execute(work);
}

int threadCount() {
  return tbb::this_task_arena::max_concurrency();
}

void parallelFor(Range range, Index grain, const std::function<void(Range)>& body) {
  if (range.size() <= 0) {
    return;
  }
  if (range.size() <= grain || threadCount() == 1) {
    body(range);
    return;
  }
  tbb::parallel_for(tbb::blocked_range<Index>(range.first, range.last, grain),
                    [&](const tbb::blocked_range<Index>& part) {
                      body({part.begin(), part.end()});
                    });
}

void forVoxels(Range voxels, Monitor& monitor, const std::function<void(Range)>& body) {
  constexpr Index grain = Index{1} << 15;
  const Index betweenPolls = (Index{1} << 21) * threadCount();
  for (Index first = voxels.first; first < voxels.last; first += betweenPolls) {
    monitor.poll();
    parallelFor({first, std::min(first + betweenPolls, voxels.last)}, grain, body);
  }
}

} // namespace eikonal
