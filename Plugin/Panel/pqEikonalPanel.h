#pragma once

#include <QObject>

#include <pqPropertyWidgetInterface.h>

/// What the plugin adds to ParaView's window. pvpython and pvserver never make one.
class pqEikonalPanel : public QObject, public pqPropertyWidgetInterface {
  Q_OBJECT
  Q_INTERFACES(pqPropertyWidgetInterface)

public:
  explicit pqEikonalPanel(QObject* parent);

  pqPropertyWidget* createWidgetForPropertyGroup(vtkSMProxy* filter, vtkSMPropertyGroup* group,
                                                 QWidget* parent) override;
};
