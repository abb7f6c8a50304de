#pragma once

#include "Core/Grid/Grid.h"

#include <functional>
#include <memory>

namespace eikonal {

/// Runs many short parallel loops, one soon after the other. Its threads stay awake between them:
/// waking one can take longer than a whole loop, above all in a virtual machine.
/// It must be made and destroyed within one `withThreads`.
class ThreadPool {
public:
  ThreadPool();
  ~ThreadPool();

  /// Calls `body`, which must not throw, for each number below `count`. Each thread counts up
  /// through its own stretch, whose data its cache is likely to hold from the last loop, and then
  /// helps with the others'. So a thread that comes late, or never, holds nothing up.
  void run(int count, const std::function<void(int)>& body);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace eikonal
