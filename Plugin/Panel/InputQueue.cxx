#include "InputQueue.h"

#include <QCoreApplication>
#include <QMouseEvent>
#include <QShortcutEvent>
#include <QWheelEvent>
#include <QWindow>

namespace eikonal::panel {
namespace {

/// Null for an event that is not kept. The mouse's are taken at their window, before a widget is
/// chosen for them.
std::unique_ptr<QEvent> copyOfInput(QObject* receiver, QEvent* event) {
  if (event->type() == QEvent::Shortcut) {
    const auto* key = static_cast<QShortcutEvent*>(event);
    return std::make_unique<QShortcutEvent>(key->key(), key->shortcutId(), key->isAmbiguous());
  }
  auto* window = qobject_cast<QWindow*>(receiver);
  if (window == nullptr) {
    return nullptr;
  }
  if (const auto* mouse = dynamic_cast<QMouseEvent*>(event)) {
    return std::make_unique<QMouseEvent>(mouse->type(), mouse->pos(),
                                         window->mapToGlobal(mouse->pos()), mouse->button(),
                                         mouse->buttons(), mouse->modifiers());
  }
  if (const auto* wheel = dynamic_cast<QWheelEvent*>(event)) {
    return std::make_unique<QWheelEvent>(wheel->position(), wheel->globalPosition(),
                                         wheel->pixelDelta(), wheel->angleDelta(), wheel->buttons(),
                                         wheel->modifiers(), wheel->phase(), wheel->inverted());
  }
  return nullptr;
}

} // namespace

bool InputQueue::holdsBack(QObject* receiver, QEvent* event) {
  switch (event->type()) {
  case QEvent::MouseButtonPress:
  case QEvent::MouseButtonDblClick:
  case QEvent::MouseButtonRelease:
  case QEvent::MouseMove:
  case QEvent::Wheel:
  case QEvent::Shortcut:
    if (event != playing_ && (!waiting_.empty() || isUpdating())) {
      if (std::unique_ptr<QEvent> copy = copyOfInput(receiver, event)) {
        waiting_.push_back({receiver, std::move(copy)});
        next_.request();
        return true;
      }
    }
    return false;
  case QEvent::KeyPress:
  case QEvent::Drop:
  case QEvent::Close:
    if (isUpdating()) {
      event->ignore();
      return true;
    }
    return false;
  default:
    return false;
  }
}

void InputQueue::playNext() {
  // A run of moves is played at once, so that a drag shows only its last place.
  for (bool isMove = true; isMove && !waiting_.empty();) {
    const Input input = std::move(waiting_.front());
    waiting_.pop_front();
    isMove = input.event->type() == QEvent::MouseMove;
    next_.request(); // Before the event, which may open a dialog and not return for long.
    if (input.receiver != nullptr) {
      playing_ = input.event.get();
      QCoreApplication::sendEvent(input.receiver, input.event.get());
      playing_ = nullptr;
    }
  }
}

} // namespace eikonal::panel
