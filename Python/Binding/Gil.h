#pragma once

#include "Python/Binding/Library.h"

#include <chrono>
#include <thread>

namespace eikonal::binding {

/// As Python ends, it unwinds the stack of a daemon thread that asks for the GIL. Out of a
/// destructor that would abort the process, so the thread sleeps until the end, as in Python 3.14.
template <typename Take>
void takeGil(Take take) noexcept {
  try {
    take();
  } catch (...) {
    for (;;) {
      std::this_thread::sleep_for(std::chrono::hours(1));
    }
  }
}

/// Holds the GIL while it lives, on any thread.
class WithGil {
public:
  WithGil() {
    takeGil([this] { state_ = PyGILState_Ensure(); });
  }
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;
  ~WithGil() { PyGILState_Release(state_); }

private:
  PyGILState_STATE state_{};
};

/// Lets other threads run Python while it lives.
class WithoutGil {
public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() {
    takeGil([this] { PyEval_RestoreThread(thread_); });
  }

private:
  PyThreadState* thread_ = PyEval_SaveThread();
};

} // namespace eikonal::binding
