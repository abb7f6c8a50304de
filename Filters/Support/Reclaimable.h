#pragma once

#include <functional>

class vtkObject;

namespace eikonal::filters {

/// Lists what a filter keeps between updates, so that any update that is short of memory can have
/// it freed.
class Reclaimable {
public:
  Reclaimable() = default;
  Reclaimable(const Reclaimable&) = delete;
  Reclaimable& operator=(const Reclaimable&) = delete;
  ~Reclaimable() { withdraw(); }

  /// From now on `giveUp` may be called, once and on any thread. If what is kept is of no use
  /// without a `source`, it is also called after that has been deleted.
  void offer(std::function<void()> giveUp, vtkObject* source = nullptr);

  /// Must come before what is kept is used again.
  void withdraw();
};

/// While one of these lives, all that is on offer is given up before Core or operator new fails for
/// lack of memory.
class ReclaimScope {
public:
  ReclaimScope();
  ReclaimScope(const ReclaimScope&) = delete;
  ReclaimScope& operator=(const ReclaimScope&) = delete;
  ~ReclaimScope();
};

} // namespace eikonal::filters
