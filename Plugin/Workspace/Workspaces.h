#pragma once

#include "Workspace.h"

class pqOutputPort;

namespace eikonal::workspace {

class Dock;

/// Keeps a Workspace for each segmentation that is shown in slices, whether the Segment button, a
/// state file, a script or redo has put it there. The dock serves that of the active view.
class Workspaces : public QObject {
public:
  explicit Workspaces(QObject* parent);
  ~Workspaces() override;

  /// What the Segment button does for a scan, or for a segmentation.
  void open(pqOutputPort* selected);

private:
  Workspace* find(pqPipelineSource* segmentation) const;
  void onRemoval();
  void closeViewsOf(pqPipelineSource* source);
  /// Opens or closes views. A layout handles events meanwhile, and these must not take stock.
  void rearrange(const std::function<void()>& change);
  void takeStock();
  void serveActiveView();

  std::vector<std::unique_ptr<Workspace>> workspaces_;
  QPointer<Dock> dock_;
  bool isRearranging_ = false;
  panel::Deferred takeStock_{[this] { takeStock(); }};
};

} // namespace eikonal::workspace
