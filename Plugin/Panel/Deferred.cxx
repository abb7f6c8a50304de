#include "Deferred.h"

#include <pqApplicationCore.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>

#include <algorithm>

namespace eikonal::panel {

namespace {

/// A layout handles events whenever it changes, also while its proxies are half restored.
bool isRestoring() {
  pqApplicationCore* core = pqApplicationCore::instance();
  pqUndoStack* undo = core->getUndoStack();
  return core->isLoadingState() || (undo != nullptr && (undo->getInUndo() || undo->getInRedo()));
}

} // namespace

bool isUpdating() {
  const auto servers =
      pqApplicationCore::instance()->getServerManagerModel()->findItems<pqServer*>();
  return std::any_of(servers.begin(), servers.end(),
                     [](pqServer* server) { return server->isProgressPending(); });
}

Deferred::Deferred(std::function<void()> call) {
  timer_.setSingleShot(true);
  QObject::connect(&timer_, &QTimer::timeout, &timer_, [this, call = std::move(call)] {
    if (isUpdating() || isRestoring()) {
      timer_.start(1); // A timer of 0 would keep the update's own handling of events busy.
    } else {
      call();
    }
  });
}

} // namespace eikonal::panel
