#pragma once

#include "Workspace.h"

#include <QDockWidget>

class QActionGroup;
class QCheckBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QPushButton;
class QSlider;

namespace eikonal::workspace {

/// The controls of one workspace, as a tab beside ParaView's Properties.
class Dock : public QDockWidget {
public:
  explicit Dock(Workspace& workspace);
  ~Dock() override;

  /// Null once it has ended.
  Workspace* workspace() const { return workspace_; }
  void bringForward();

private:
  QAction* addKey(const char* name, const QString& key);
  QLayout* makeTools();
  void addBrushRadius(QFormLayout* form);
  void addGrowth(QFormLayout* form);
  void addLook(QFormLayout* form);
  void follow();

  QPointer<Workspace> workspace_;
  QActionGroup* tools_ = nullptr;
  QLabel* hint_ = nullptr;
  QDoubleSpinBox* radius_ = nullptr;
  QSlider* growth_ = nullptr;
  QCheckBox* fill_ = nullptr;
  QPushButton* save_ = nullptr;
  std::unique_ptr<panel::Edit> growing_; ///< While the slider is held.
};

} // namespace eikonal::workspace
