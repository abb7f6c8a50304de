#pragma once

#include "Marks.h"

#include <QPointF>

#include <functional>

namespace eikonal::workspace {

class SliceView;
class Workspace;

/// What follows the press of a mouse button: a click, or else some drags and a drop.
struct Gesture {
  std::function<void()> click = [] {};
  std::function<void(const QPointF& pixel)> drag = [](const QPointF&) {};
  std::function<void()> drop = [] {};
};

/// The gesture that the workspace's tool makes of a press.
Gesture beginGesture(SliceView& view, const QPointF& pixel, Qt::MouseButton button,
                     Qt::KeyboardModifiers keys);

} // namespace eikonal::workspace
