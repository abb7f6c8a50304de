#pragma once

#include "Core/Runtime/Monitor.h"

#include <array>
#include <string>

class vtkAlgorithm;

namespace eikonal::filters {

/// A point or a vector in world coordinates.
using Point = std::array<double, 3>;

/// "(1, 2.5, 3)".
std::string describe(const Point& point);

/// Carries warnings and progress to a filter's observers. Errors are thrown as eikonal::Error.
class Messages {
public:
  /// Of the ranks that work together, only one `warns`. `onProgress` is called with each report.
  explicit Messages(vtkAlgorithm* filter, bool warns = true, std::function<void()> onProgress = {})
      : filter_(filter), warns_(warns), onProgress_(std::move(onProgress)),
        monitor_(progress(0, 0)) {}

  template <typename... Parts>
  void warn(const Parts&... parts) const {
    emitWarning(text(parts...));
  }

  /// For a stage of the work that takes the progress bar from one fraction to another.
  Progress progress(double from = 0, double to = 1) const;

  /// For passes that can be aborted but do not move the progress bar.
  Monitor& monitor() { return monitor_; }

private:
  void emitWarning(const std::string& message) const;

  vtkAlgorithm* filter_;
  bool warns_;
  std::function<void()> onProgress_;
  Monitor monitor_;
};

} // namespace eikonal::filters
