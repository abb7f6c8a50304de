#pragma once

#include "Core/Runtime/Monitor.h"

#include <string>

namespace eikonal::filters {

/// Carries a filter's warnings and progress to its front end. Errors are thrown as eikonal::Error.
class Messages {
public:
  Messages(std::function<void(const std::string&)> onWarning, Progress onProgress)
      : onWarning_(std::move(onWarning)), onProgress_(std::move(onProgress)),
        monitor_(progress(0, 0)) {}

  template <typename... Parts>
  void warn(const Parts&... parts) const {
    onWarning_(text(parts...));
  }

  /// For a stage of the work that takes the progress bar from one fraction to another.
  Progress progress(double from = 0, double to = 1) const;

  /// For passes that can be aborted but do not move the progress bar.
  Monitor& monitor() { return monitor_; }

private:
  std::function<void(const std::string&)> onWarning_;
  Progress onProgress_;
  Monitor monitor_;
};

/// The message for a failed allocation, or for work that would not fit.
std::string describe(const std::bad_alloc& error);

} // namespace eikonal::filters
