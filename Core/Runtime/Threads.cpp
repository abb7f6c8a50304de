#include "Core/Runtime/Threads.h"

#include <tbb/blocked_range.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <exception>
#include <vector>

#ifdef __SANITIZE_THREAD__
#include <future>
#endif

namespace eikonal {
namespace {

#ifdef __SANITIZE_THREAD__
/// ThreadSanitizer cannot see the synchronisation inside a prebuilt TBB, and on a busy machine TBB
/// may run every part on one thread. Here neighbouring parts always go to different plain threads.
void share(Range range, Index grain, const std::function<void(Range)>& body) {
  const Index threads = threadCount();
  const Index step = std::max(grain, range.size() / (4 * threads));
  std::vector<std::future<void>> workers;
  for (Index thread = 0; thread < threads && thread * step < range.size(); ++thread) {
    workers.push_back(std::async(std::launch::async, [&, thread] {
      for (Index first = range.first + thread * step; first < range.last; first += threads * step) {
        body({first, std::min(first + step, range.last)});
      }
    }));
  }
  for (std::future<void>& worker : workers) {
    worker.get();
  }
}
#else
void share(Range range, Index grain, const std::function<void(Range)>& body) {
  tbb::parallel_for(tbb::blocked_range<Index>(range.first, range.last, grain),
                    [&](const tbb::blocked_range<Index>& part) {
                      body({part.begin(), part.end()});
                    });
}
#endif

} // namespace

void withThreads(int threads, const std::function<void()>& work) {
  if (threads < 0) {
    throw Error("The number of threads is ", threads,
                ". Use 0 for all cores, or a positive count.");
  }
  requireRoomForThreads();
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
  share(range, grain, body);
}

void runJobs(Index count, const std::function<void(Index)>& job) {
  // If TBB saw an exception, it would cut the other jobs' loops short without telling them.
  std::vector<std::exception_ptr> errors(count);
  std::atomic<bool> hasFailed = false;
  parallelFor({0, count}, 1, [&](Range some) {
    for (Index n = some.first; n < some.last && !hasFailed; ++n) {
      try {
        job(n);
      } catch (...) {
        errors[n] = std::current_exception();
        hasFailed = true;
      }
    }
  });
  for (const std::exception_ptr& error : errors) {
    if (error) {
      std::rethrow_exception(error);
    }
  }
}

void parallelInvoke(const std::function<void()>& first, const std::function<void()>& second) {
  runJobs(2, [&](Index job) { (job == 0 ? first : second)(); });
}

void forVoxels(Range voxels, Monitor& monitor, const std::function<void(Range)>& body) {
  constexpr Index grain = Index{1} << 15;
  const Index betweenPolls = (Index{1} << 21) * threadCount();
  for (Index first = voxels.first; first < voxels.last; first += betweenPolls) {
    monitor.poll();
    parallelFor({first, std::min(first + betweenPolls, voxels.last)}, grain, body);
  }
}

void forCostlyItems(Index count, Monitor& monitor, const std::function<void(Range)>& body) {
  const Index betweenPolls = (Index{1} << 17) * threadCount();
  for (Index first = 0; first < count; first += betweenPolls) {
    monitor.poll();
    parallelFor({first, std::min(first + betweenPolls, count)}, 1 << 13, body);
  }
}

} // namespace eikonal
