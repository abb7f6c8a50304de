#include "Dock.h"

#include "Hint.h"
#include "LabelList.h"
#include "SaveMask.h"
#include "VolumeCurve.h"

#include <QAction>
#include <QActionGroup>
#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QGridLayout>
#include <QLabel>
#include <QMainWindow>
#include <QPushButton>
#include <QScrollArea>
#include <QSlider>
#include <QTimer>
#include <QToolButton>

#include <pqCoreUtilities.h>
#include <pqPipelineSource.h>
#include <pqView.h>

#include <cmath>
#include <utility>

namespace eikonal::workspace {
namespace {

struct ToolButton {
  Tool tool;
  const char* name;
  const char* key; ///< ParaView's views have taken B, C, D, F, G, N, P and S.
  const char* help;
};

constexpr std::array<ToolButton, 6> toolButtons{{
    {Tool::Object, "Object", "O", "Click inside the object. Drag a point to move it."},
    {Tool::Paint, "Paint", "A", "Brush over voxels to add them to the object."},
    {Tool::Box, "Box", "R", "Drag a rectangle around the object. A right click removes the box."},
    {Tool::Background, "Background", "X", "Click what is not the object, as a right click does."},
    {Tool::Erase, "Erase", "E", "Brush over voxels to keep them out of every object."},
    {Tool::Crosshair, "Crosshair", "V", "Click to move the other slices there, as Shift does."},
}};

struct WindowPreset {
  const char* name;
  double window; ///< In Hounsfield units, as is the level.
  double level;
};

constexpr std::array<WindowPreset, 6> windowPresets{{{"CT soft tissue", 400, 40},
                                                     {"CT liver", 150, 60},
                                                     {"CT vessels", 700, 200},
                                                     {"CT lung", 1500, -600},
                                                     {"CT bone", 1800, 400},
                                                     {"CT brain", 80, 40}}};

/// The slider's steps from no growth to the most.
constexpr double growthSteps = 100;
constexpr double faintFill = 0.2;
/// What a key makes the brush larger or smaller by.
constexpr double brushFactor = 1.25;

QMainWindow* mainWindow() {
  return qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget());
}

} // namespace

Dock::Dock(Workspace& workspace)
    : QDockWidget(tr("Segment"), mainWindow()), workspace_(&workspace) {
  setObjectName("EikonalDock");
  auto* controls = new QWidget;
  controls->setObjectName("Controls");
  hint_ = new QLabel;
  hint_->setObjectName("Hint");
  hint_->setWordWrap(true);
  hint_->setAlignment(Qt::AlignTop);
  hint_->setMinimumHeight(3 * fontMetrics().lineSpacing());
  save_ = new QPushButton(tr("Save Mask..."));
  save_->setObjectName("SaveMask");
  save_->setToolTip(tr("Write the labels to a file that overlays the scan in any viewer."));
  connect(save_, &QPushButton::clicked, this, [this] { saveMask(*workspace_); });

  auto* form = new QFormLayout;
  addBrushRadius(form);
  addGrowth(form);
  addLook(form);
  auto* column = new QVBoxLayout(controls);
  column->addLayout(makeTools());
  column->addWidget(hint_);
  column->addLayout(form);
  column->addWidget(new LabelList(workspace), 1);
  column->addWidget(new VolumeCurve(workspace), 1);
  auto* area = new QScrollArea;
  area->setObjectName("Area");
  area->setFrameShape(QFrame::NoFrame);
  area->setWidgetResizable(true);
  area->setWidget(controls);
  auto* whole = new QWidget;
  whole->setObjectName("Whole");
  auto* rows = new QVBoxLayout(whole);
  rows->setContentsMargins(0, 0, 0, 0);
  rows->addWidget(area);
  rows->addWidget(save_); // It never scrolls out of sight.
  setWidget(whole);

  mainWindow()->addDockWidget(Qt::LeftDockWidgetArea, this);
  if (auto* properties = mainWindow()->findChild<QDockWidget*>("propertiesDock")) {
    mainWindow()->tabifyDockWidget(properties, this);
  }
  connect(&workspace, &Workspace::changed, this, &Dock::follow);
  follow();
  bringForward();
  // The pipeline of a segmentation is short, so its browser can spare the room.
  const int needed = controls->minimumSizeHint().height() + 3 * save_->sizeHint().height();
  QTimer::singleShot(0, this, [this, needed] { // Until then, the dock has no place.
    if (height() < needed) {
      mainWindow()->resizeDocks({this}, {needed}, Qt::Vertical);
    }
  });
}

Dock::~Dock() = default;

void Dock::bringForward() {
  show();
  raise();
}

QAction* Dock::addKey(const char* name, const QString& key) {
  auto* action = new QAction(tr(name), this);
  action->setObjectName(name);
  action->setShortcut(key);
  // The key works while the dock is behind another, or closed.
  mainWindow()->addAction(action);
  return action;
}

QLayout* Dock::makeTools() {
  tools_ = new QActionGroup(this);
  auto* grid = new QGridLayout;
  grid->setSpacing(2);
  for (const ToolButton& each : toolButtons) {
    QAction* action = tools_->addAction(addKey(each.name, each.key));
    action->setIcon(QIcon(QString(":/Eikonal/%1.svg").arg(each.name)));
    action->setToolTip(QString("%1 (%2)\n%3").arg(tr(each.name), each.key, tr(each.help)));
    action->setCheckable(true);
    action->setChecked(each.tool == workspace_->tool());
    connect(action, &QAction::triggered, this, [this, each] { workspace_->setTool(each.tool); });

    auto* button = new QToolButton;
    button->setObjectName(QString(each.name) + "Tool");
    button->setDefaultAction(action);
    button->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    grid->addWidget(button, grid->count() / 3, grid->count() % 3);
  }
  return grid;
}

void Dock::addBrushRadius(QFormLayout* form) {
  radius_ = new QDoubleSpinBox;
  radius_->setObjectName("BrushRadius");
  radius_->setToolTip(tr("The brush is a ball, with this radius in the scan's unit ([ and ])."));
  radius_->setKeyboardTracking(false);
  connect(radius_, qOverload<double>(&QDoubleSpinBox::valueChanged), workspace_,
          &Workspace::setBrushRadius);
  for (const auto& [key, factor] : {std::pair{"[", 1 / brushFactor}, std::pair{"]", brushFactor}}) {
    connect(addKey(factor < 1 ? "Smaller Brush" : "Larger Brush", key), &QAction::triggered, this,
            [this, by = factor] { workspace_->setBrushRadius(by * workspace_->brushRadius()); });
  }
  form->addRow(tr("Brush radius"), radius_);
}

void Dock::addGrowth(QFormLayout* form) {
  growth_ = new QSlider(Qt::Horizontal);
  growth_->setObjectName("Growth");
  growth_->setToolTip(tr("Move every boundary in or out, from a third of the volume to three "
                         "times it.\nThe middle is the boundary that the scan shows."));
  growth_->setRange(-growthSteps, growthSteps);
  growth_->setSingleStep(5);
  growth_->setTickPosition(QSlider::TicksBelow);
  growth_->setTickInterval(growthSteps);
  const auto values = [this] {
    return panel::Values{{"Growth", {growth_->value() / growthSteps}}};
  };
  connect(growth_, &QSlider::sliderPressed, this, [this] {
    growing_ =
        std::make_unique<panel::Edit>(workspace_->segmentation(), workspace_->views().value(0));
  });
  connect(growth_, &QSlider::valueChanged, this, [this, values] {
    if (growing_) {
      growing_->preview(values());
    } else {
      workspace_->commit(tr("Growth"), values());
    }
  });
  connect(growth_, &QSlider::sliderReleased, this,
          [this, values] { std::exchange(growing_, nullptr)->commit(tr("Growth"), values()); });
  form->addRow(tr("Growth"), growth_);
}

void Dock::addLook(QFormLayout* form) {
  auto* presets = new QComboBox;
  presets->setObjectName("Window");
  presets->setToolTip(tr("The values from black to white. Or drag on a slice: sideways for the "
                         "window,\nup and down for the level. This changes only the picture."));
  presets->addItem(tr("Automatic"));
  for (const WindowPreset& preset : windowPresets) {
    presets->addItem(tr(preset.name));
  }
  connect(presets, qOverload<int>(&QComboBox::activated), this, [this](int index) {
    workspace_->setScanLook(index == 0
                                ? workspace_->robustWindow()
                                : panel::Values{{"Window", {windowPresets[index - 1].window}},
                                                {"Level", {windowPresets[index - 1].level}}});
  });

  fill_ = new QCheckBox(tr("Fill"));
  fill_->setObjectName("Fill");
  fill_->setToolTip(tr("Fill (H)\nWithout it, only the outlines are drawn."));
  connect(fill_, &QCheckBox::toggled, this, [this](bool isOn) {
    workspace_->setMaskLook({{"FillOpacity", {isOn ? faintFill : 0.0}}});
  });
  connect(addKey("Hide Fill", "H"), &QAction::triggered, fill_, &QCheckBox::toggle);

  auto* row = new QHBoxLayout;
  row->addWidget(presets, 1);
  row->addWidget(fill_);
  form->addRow(tr("Window"), row);
}

void Dock::follow() {
  if (!workspace_->hasSlices()) {
    return;
  }
  hint_->setText(hintFor(*workspace_));
  save_->setEnabled(workspace_->hasResult() && !workspace_->volumes().curves.empty());

  const QSignalBlocker quietRadius(radius_);
  if (const double radius = workspace_->brushRadius(); radius > 0 && !radius_->hasFocus()) {
    const double magnitude = std::floor(std::log10(radius));
    radius_->setDecimals(std::max(1 - static_cast<int>(magnitude), 1));
    radius_->setRange(std::pow(10, -radius_->decimals()), 1e9);
    radius_->setSingleStep(std::pow(10, magnitude) / 2);
    radius_->setValue(radius);
  }
  const QSignalBlocker quietGrowth(growth_);
  if (!growing_) {
    const QVariantList growth = panel::valuesOf(workspace_->segmentation()->getProxy(), "Growth");
    growth_->setValue(qRound(growthSteps * growth.value(0).toDouble()));
  }
  const QSignalBlocker quietFill(fill_);
  fill_->setChecked(workspace_->maskLook("FillOpacity").value(0).toDouble() > 0);
}

} // namespace eikonal::workspace
