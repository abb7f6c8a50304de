#pragma once

#include "Deferred.h"

#include <QEvent>
#include <QPointer>

#include <deque>
#include <memory>

namespace eikonal::panel {

/// Keeps the mouse's events and the shortcuts that come during an update, and plays them after it,
/// in their order. So a click still meets the tool and the slice that the user chose before it.
class InputQueue {
public:
  /// For an event filter. Typing, dropping and closing during an update are lost.
  bool holdsBack(QObject* receiver, QEvent* event);

private:
  struct Input {
    QPointer<QObject> receiver;
    std::unique_ptr<QEvent> event;
  };

  void playNext();

  std::deque<Input> waiting_;
  const QEvent* playing_ = nullptr;
  Deferred next_{[this] { playNext(); }};
};

} // namespace eikonal::panel
