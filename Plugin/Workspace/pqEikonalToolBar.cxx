#include "pqEikonalToolBar.h"

#include "Panel/Proxies.h"
#include "Workspaces.h"

#include <QAction>
#include <QMainWindow>
#include <QTimer>
#include <QToolButton>

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqFiltersMenuReaction.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqSettings.h>
#include <vtkSMInputProperty.h>
#include <vtkSMSessionProxyManager.h>

namespace {

struct FilterButton {
  const char* name;
  const char* text;
  const char* help;
};

constexpr std::array<FilterButton, 6> filterButtons{{
    {"Speed", "Speed", "Turn a scan into a speed."},
    {"ArrivalTime", "Arrival Time", "When a front from the seeds arrives at each voxel."},
    {"ArrivalTime4D", "Arrival Time 4D", "The same through all steps of a time series."},
    {"Fronts", "Fronts", "Where the front is at some times."},
    {"MinimalPath", "Minimal Path", "The quickest path from a seed to each target."},
    {"Distance", "Distance", "The distance from a level set or a surface."},
}};

/// Whether the selected output has been applied, and can be the input of this filter.
bool selectionSuits(const QByteArray& filter) {
  pqOutputPort* port = pqActiveObjects::instance().activePort();
  if (port == nullptr || port->getSource()->modifiedState() == pqProxy::UNINITIALIZED) {
    return false;
  }
  vtkSMSessionProxyManager* proxies = port->getSource()->proxyManager();
  if (!proxies->HasDefinition("filters", filter.data())) {
    return false; // The server has not loaded the plugin.
  }
  auto* input = vtkSMInputProperty::SafeDownCast(
      proxies->GetPrototypeProxy("filters", filter.data())->GetProperty("Input"));
  input->RemoveAllUncheckedProxies();
  input->AddUncheckedInputConnection(port->getSourceProxy(), port->getPortNumber());
  const bool suits = input->IsInDomains() != 0;
  input->RemoveAllUncheckedProxies();
  return suits;
}

} // namespace

pqEikonalToolBar::pqEikonalToolBar(QWidget* parent) : QToolBar(tr("Eikonal"), parent) {
  setObjectName("EikonalToolBar");
  auto* workspaces = new eikonal::workspace::Workspaces(this);
  QAction* segment = addButton(
      "Segment", tr("Segment"), tr("Segment the selected scan, in three slices and a 3D view."),
      "EikonalSegmentation",
      [workspaces] { workspaces->open(pqActiveObjects::instance().activePort()); });
  qobject_cast<QToolButton*>(widgetForAction(segment))
      ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);

  for (const FilterButton& each : filterButtons) {
    const QByteArray filter = QByteArray("Eikonal") + each.name;
    addButton(each.name, tr("Eikonal %1").arg(each.text), tr(each.help), filter,
              [filter] { pqFiltersMenuReaction::createFilter("filters", filter); });
  }
  QTimer::singleShot(0, this, &pqEikonalToolBar::takeFirstPlace);
}

void pqEikonalToolBar::takeFirstPlace() {
  pqSettings* settings = pqApplicationCore::instance()->settings();
  auto* window = qobject_cast<QMainWindow*>(parentWidget());
  if (window != nullptr && !settings->contains("Eikonal/ToolBarPlaced")) {
    window->addToolBar(Qt::TopToolBarArea, this);
    settings->setValue("Eikonal/ToolBarPlaced", true);
  }
}

QAction* pqEikonalToolBar::addButton(const QString& name, const QString& text, const QString& help,
                                     const QByteArray& filter,
                                     const std::function<void()>& onPress) {
  QAction* action = addAction(QIcon(":/Eikonal/" + name + ".svg"), text);
  action->setObjectName(name);
  widgetForAction(action)->setObjectName(name + "Button");
  action->setToolTip(text + '\n' + help);
  connect(action, &QAction::triggered, this, [filter, onPress] {
    if (selectionSuits(filter)) { // The button is disabled only a moment after a change.
      onPress();
    }
  });
  action->setEnabled(false);
  const auto check = std::make_shared<eikonal::panel::Deferred>(
      [action, filter] { action->setEnabled(selectionSuits(filter)); });
  const auto request = [check] { check->request(); };
  connect(&pqActiveObjects::instance(), &pqActiveObjects::portChanged, action, request);
  // Whether blocks are images is known only after their update.
  connect(&pqActiveObjects::instance(), &pqActiveObjects::dataUpdated, action, request);
  connect(pqApplicationCore::instance()->getServerManagerModel(),
          &pqServerManagerModel::modifiedStateChanged, action, request);
  request();
  return action;
}
