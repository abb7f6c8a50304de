#pragma once

#include "Handles.h"

#include <pqPropertyWidget.h>

class QAbstractButton;
class QTableView;
class vtkSMPropertyGroup;

namespace eikonal::panel {

/// The panel's editor for a list of points: a table, and handles in the active view.
///
///     <PropertyGroup label="Seed Points" panel_widget="EikonalPoints">
///       <Property name="SeedPoints" function="Points"/>
///       <Property name="SeedLabels" function="Labels"/>    optional, and with Times
///       <Property name="SeedTimes" function="Times"/>
///       <Hints><Handles color="#30e060"/></Hints>
///     </PropertyGroup>
///
/// Labels count from 1 by default, or are all 1 if the filter has the hint <SeedsOfOneObject/>.
/// The hint <PointLists radii="SeedRadii" steps="SeedSteps"/> names lists with a value for each
/// point. If the filter has them, they gain and lose values with the points.
class PointsWidget : public pqPropertyWidget {
  Q_OBJECT

public:
  PointsWidget(vtkSMProxy* filter, vtkSMPropertyGroup* group, QWidget* parent);
  ~PointsWidget() override;

  void setView(pqView* view) override;

protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

private:
  void layOut();
  void placeHandles();
  void takeClicks(bool takesClicks);
  /// Whether the one point is that with which the filter began. A click replaces it.
  bool holdsFirstGuess() const;
  void addClicked(const Point& point);
  void addRow();
  void removeRows();

  vtkSMProperty* points_;
  PointTable* table_;
  QColor colour_;
  QTableView* rows_ = nullptr;
  QAbstractButton* clicks_ = nullptr;
  QPointer<Handles> handles_;
};

} // namespace eikonal::panel
