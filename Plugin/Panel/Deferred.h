#pragma once

#include <QTimer>

#include <functional>

namespace eikonal::panel {

/// Whether a pipeline is being updated. Qt handles some events meanwhile, to show the progress, and
/// those must leave the proxies alone.
bool isUpdating();

/// A call that waits until the events at hand are handled and no update, undo or loading of a state
/// is under way. It is made once, however often it was asked for.
class Deferred {
public:
  explicit Deferred(std::function<void()> call);

  void request() { timer_.start(0); }
  void withdraw() { timer_.stop(); }

private:
  QTimer timer_;
};

} // namespace eikonal::panel
