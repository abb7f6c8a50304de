#include "Core/Runtime/ThreadPool.h"
#include "Core/Runtime/Threads.h"

#include <gtest/gtest.h>
#include <tbb/global_control.h>

#include <vector>

namespace eikonal::testing {
namespace {

TEST(ThreadPool, CallsEachNumberOnceOnAnyNumberOfThreads) {
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, 5);
  for (const int threads : {1, 2, 5}) {
    withThreads(threads, [] {
      ThreadPool pool;
      for (int loop = 0; loop < 2000; ++loop) {
        std::vector<int> calls(loop * 7 % 23);
        pool.run(static_cast<int>(calls.size()), [&](int number) { ++calls[number]; });
        ASSERT_EQ(calls, std::vector<int>(calls.size(), 1));
      }
    });
  }
}

} // namespace
} // namespace eikonal::testing
