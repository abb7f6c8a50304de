#pragma once

#include "Edit.h"
#include "Handles.h"

#include <pqPropertyWidget.h>

#include <memory>

class QAbstractButton;
class QTableView;
class vtkSMPropertyGroup;

namespace eikonal::panel {

/// The panel's editor for a list of points: a table, and handles in the active view. Once the
/// filter has been applied, each change counts at once, as one step of undo.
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
  void link(const QByteArray& list, vtkSMProperty* property);
  Values values() const;
  /// The edit under way, or a new one. It is null before the filter's first Apply.
  Edit* edit();
  void finishEdit(const QString& name);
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
  std::map<QByteArray, QByteArray> propertyOfList_;
  std::unique_ptr<Edit> edit_;
  QColor colour_;
  QTableView* rows_ = nullptr;
  QAbstractButton* clicks_ = nullptr;
  QPointer<Handles> handles_;
};

} // namespace eikonal::panel
