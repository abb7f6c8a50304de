#include "Core/Runtime/ThreadPool.h"

#include "Core/Runtime/Threads.h"

#include <tbb/task_group.h>

#include <atomic>
#include <chrono>
#include <future>
#include <thread>
#include <utility>
#include <vector>

namespace eikonal {
namespace pool {

#ifdef __SANITIZE_THREAD__
/// ThreadSanitizer cannot see the synchronisation inside a prebuilt TBB.
struct Tasks {
  std::vector<std::future<void>> running;

  void run(const std::function<void()>& task) {
    running.push_back(std::async(std::launch::async, task));
  }
  void wait() { running.clear(); }
};
#else
using Tasks = tbb::task_group;
#endif

/// The numbers that one thread begins with.
struct alignas(64) Stretch {
  /// The next number and, in the upper half, the end. One addition takes a number and tells whether
  /// it is valid, even if a new loop has begun meanwhile.
  std::atomic<std::uint64_t> numbers = 0;
  std::atomic<bool> hasThread = false;

  static bool isOpen(std::uint64_t numbers) { return (numbers & 0xFFFFFFFFU) < numbers >> 32U; }
};

/// Waits a moment. Yielding takes as long as a short loop, so it begins only after many tries.
void pause(int& tries) {
  constexpr int triesBeforeYield = 1024;
  if (++tries > triesBeforeYield) {
    std::this_thread::yield();
  }
#ifdef __x86_64__
  __builtin_ia32_pause();
#endif
}

} // namespace pool

struct ThreadPool::State {
  using Stretch = pool::Stretch;

  std::vector<Stretch> stretches = std::vector<Stretch>(threadCount());
  const std::function<void(int)>* body = nullptr;
  std::atomic<int> inUse = 0;
  std::atomic<int> unfinished = 0;
  /// Counts up once all stretches are set. A helper that looked before would find its own empty,
  /// and take another thread's.
  std::atomic<std::uint64_t> loops = 0;
  std::atomic<bool> isOver = false;
  pool::Tasks helpers;

  /// Returns whether there was anything to do.
  bool work(int own) {
    int finished = 0;
    const int used = inUse;
    for (int i = 0; i < used; ++i) {
      std::atomic<std::uint64_t>& numbers = stretches[(own + i) % used].numbers;
      while (Stretch::isOpen(numbers)) {
        if (const std::uint64_t taken = numbers++; Stretch::isOpen(taken)) {
          (*body)(static_cast<int>(taken & 0xFFFFFFFFU));
          ++finished;
        }
      }
    }
    if (finished > 0) {
      unfinished -= finished;
    }
    return finished > 0;
  }

  void help(int own) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::microseconds patience(400);
    int tries = 0;
    std::uint64_t seen = 0;
    for (auto lastBusy = Clock::now(); !isOver && Clock::now() < lastBusy + patience;) {
      if (const std::uint64_t loop = loops; std::exchange(seen, loop) != loop && work(own)) {
        lastBusy = Clock::now();
        tries = 0;
      } else {
        pool::pause(tries);
      }
    }
    stretches[own].hasThread = false;
  }
};

ThreadPool::ThreadPool() : state_(std::make_unique<State>()) {}

ThreadPool::~ThreadPool() {
  state_->isOver = true;
  state_->helpers.wait();
}

void ThreadPool::run(int count, const std::function<void(int)>& body) {
  if (count == 1) {
    body(0);
    return;
  }
  State& state = *state_;
  const int used = std::min(count, static_cast<int>(state.stretches.size()));
  for (int i = 1; i < used; ++i) {
    if (!state.stretches[i].hasThread.exchange(true)) {
      state.helpers.run([&state, i] { state.help(i); });
    }
  }
  state.body = &body;
  state.unfinished = count;
  state.inUse = used;
  const auto start = [&](std::uint64_t stretch) { return stretch * count / used; };
  for (int i = 0; i < used; ++i) {
    state.stretches[i].numbers = start(i) | start(i + 1) << 32U;
  }
  ++state.loops;
  state.work(0);
  for (int tries = 0; state.unfinished > 0;) {
    pool::pause(tries);
  }
}

} // namespace eikonal
