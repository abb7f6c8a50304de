#include "pqEikonalPanel.h"

#include "CancelButton.h"
#include "FirstLevel.h"
#include "FirstLook.h"
#include "PointsWidget.h"

#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <vtkSMPropertyGroup.h>

using namespace eikonal::panel;

pqEikonalPanel::pqEikonalPanel(QObject* parent) : QObject(parent) {
  connect(pqApplicationCore::instance()->getServerManagerModel(),
          &pqServerManagerModel::sourceAdded, this, [this](pqPipelineSource* source) {
            connect(source, &pqPipelineSource::representationAdded, this, giveFirstLook);
          });
  connect(pqApplicationCore::instance()->getObjectBuilder(), &pqObjectBuilder::filterCreated, this,
          giveFirstLevel);
  new CancelButton(this);
}

pqPropertyWidget* pqEikonalPanel::createWidgetForPropertyGroup(vtkSMProxy* filter,
                                                               vtkSMPropertyGroup* group,
                                                               QWidget* parent) {
  const bool isOurs = QString("EikonalPoints") == group->GetPanelWidget();
  return isOurs ? new PointsWidget(filter, group, parent) : nullptr;
}
