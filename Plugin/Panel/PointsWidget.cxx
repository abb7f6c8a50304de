#include "PointsWidget.h"

#include "Proxies.h"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QPushButton>
#include <QTableView>
#include <QToolButton>

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <vtkBoundingBox.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyGroup.h>

namespace eikonal::panel {
namespace {

constexpr int mostRowsShown = 5;

PointTable::Kind kindOf(vtkSMProxy* filter, vtkSMPropertyGroup* group) {
  if (group->GetProperty("Labels") == nullptr) {
    return PointTable::Kind::Places;
  }
  return hintOf(filter, "SeedsOfOneObject") != nullptr ? PointTable::Kind::SeedsOfOneObject
                                                       : PointTable::Kind::CountedSeeds;
}

QColor colourOf(vtkSMPropertyGroup* group) {
  vtkPVXMLElement* handles = hintOf(group, "Handles");
  return handles != nullptr ? QColor(handles->GetAttribute("color")) : QColor(Qt::white);
}

} // namespace

PointsWidget::PointsWidget(vtkSMProxy* filter, vtkSMPropertyGroup* group, QWidget* parent)
    : pqPropertyWidget(filter, parent), points_(group->GetProperty("Points")),
      table_(new PointTable(kindOf(filter, group), this)), colour_(colourOf(group)) {
  layOut();
  for (const char* name : {"Points", "Labels", "Times"}) {
    if (vtkSMProperty* list = group->GetProperty(name)) {
      link(QByteArray(name).toLower(), list);
    }
  }
  if (vtkPVXMLElement* lists = hintOf(group, "PointLists")) {
    for (const char* name : {"radii", "steps"}) {
      if (vtkSMProperty* list = filter->GetProperty(lists->GetAttributeOrEmpty(name))) {
        link(name, list);
      }
    }
  }
  connect(rows_->itemDelegate(), &QAbstractItemDelegate::closeEditor, this,
          [this] { finishEdit(tr("Edit Point")); });

  clicks_->setChecked(holdsFirstGuess() && group->GetProperty("Labels") != nullptr);
}

PointsWidget::~PointsWidget() {
  delete handles_;
}

void PointsWidget::link(const QByteArray& list, vtkSMProperty* property) {
  addPropertyLink(table_, list.data(), SIGNAL(awaitsApply()), property);
  propertyOfList_[list] = proxy()->GetPropertyName(property);
}

Values PointsWidget::values() const {
  Values values;
  for (const auto& [list, property] : propertyOfList_) {
    values[property] = table_->property(list.data()).toList();
  }
  return values;
}

Edit* PointsWidget::edit() {
  auto* source =
      pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(proxy());
  if (!edit_ && source != nullptr && source->modifiedState() != pqProxy::UNINITIALIZED) {
    edit_ = std::make_unique<Edit>(source, view());
  }
  return edit_.get();
}

void PointsWidget::finishEdit(const QString& name) {
  if (edit() == nullptr) {
    Q_EMIT table_->awaitsApply();
  } else {
    std::exchange(edit_, nullptr)->commit(name, values());
  }
}

void PointsWidget::layOut() {
  rows_ = new QTableView(this);
  rows_->setObjectName("Table");
  rows_->setToolTip(getTooltip(points_));
  rows_->setModel(table_);
  rows_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  rows_->horizontalHeader()->setMinimumSectionSize(0);
  rows_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
  const auto fit = [this] {
    const int shown = std::min(table_->rowCount(), mostRowsShown);
    rows_->setVisible(shown > 0);
    rows_->setFixedHeight(rows_->horizontalHeader()->sizeHint().height() + 2 * rows_->frameWidth() +
                          shown * rows_->verticalHeader()->defaultSectionSize());
  };
  connect(table_, &PointTable::edited, this, fit);
  connect(table_, &PointTable::modelReset, this, fit);
  fit();

  QPixmap swatch(10, 10);
  swatch.fill(colour_);
  clicks_ = new QPushButton(swatch, tr("Add by Clicking"), this);
  clicks_->setObjectName("AddByClicking");
  clicks_->setCheckable(true);
  clicks_->setToolTip(tr("While this is down, a click on a slice or a surface adds a point there.\n"
                         "Drag a point to move it. Shift and the wheel move the slice."));
  connect(clicks_, &QAbstractButton::toggled, this, &PointsWidget::takeClicks);

  auto* buttons = new QHBoxLayout;
  buttons->addWidget(clicks_, 1);
  const auto addButton = [&](const char* name, const char* icon, const QString& help, auto slot) {
    auto* button = new QToolButton(this);
    button->setObjectName(name);
    button->setIcon(QIcon(QString(":/QtWidgets/Icons/%1.svg").arg(icon)));
    button->setToolTip(help);
    connect(button, &QAbstractButton::clicked, this, slot);
    buttons->addWidget(button);
  };
  addButton("Add", "pqPlus", tr("Add a point at the image's centre"), &PointsWidget::addRow);
  addButton("Remove", "pqMinus", tr("Remove the selected points, or else the last"),
            &PointsWidget::removeRows);

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  layout->addLayout(buttons);
  layout->addWidget(rows_);
}

void PointsWidget::setView(pqView* view) {
  if (view != this->view()) {
    delete handles_;
  }
  pqPropertyWidget::setView(view);
  placeHandles();
}

void PointsWidget::showEvent(QShowEvent* /*event*/) {
  placeHandles();
}

void PointsWidget::hideEvent(QHideEvent* /*event*/) {
  placeHandles();
}

void PointsWidget::placeHandles() {
  auto* renderView = qobject_cast<pqRenderView*>(view());
  // A workspace's slices have tools of their own.
  if (renderView == nullptr || !isVisible() ||
      displayIn(renderView, "EikonalScanRepresentation") != nullptr) {
    delete handles_;
  } else if (handles_ == nullptr) {
    handles_ = new Handles(renderView, proxy(), table_, colour_);
    handles_->setTakesClicks(clicks_->isChecked());
    connect(handles_, &Handles::clicked, this, &PointsWidget::addClicked);
    connect(handles_, &Handles::grabbed, rows_, &QTableView::selectRow);
    connect(handles_, &Handles::dragged, this, [this] {
      if (edit() != nullptr) {
        edit_->preview(values());
      }
    });
    connect(handles_, &Handles::dropped, this, [this] { finishEdit(tr("Move Point")); });
  }
}

void PointsWidget::takeClicks(bool takesClicks) {
  if (handles_ != nullptr) {
    handles_->setTakesClicks(takesClicks);
  }
  if (takesClicks && parentWidget() != nullptr) {
    for (PointsWidget* other : parentWidget()->findChildren<PointsWidget*>()) {
      other->clicks_->setChecked(other == this);
    }
  }
}

bool PointsWidget::holdsFirstGuess() const {
  vtkSMProperty* guess = points_->GetInformationProperty();
  if (guess == nullptr || table_->rowCount() != 1) {
    return false;
  }
  Point point{};
  vtkSMPropertyHelper(guess).Get(point.data(), point.size());
  return point == table_->point(0);
}

void PointsWidget::addClicked(const Point& point) {
  if (holdsFirstGuess()) {
    table_->move(0, point);
  } else {
    table_->append(point);
    rows_->scrollToBottom();
  }
  finishEdit(tr("Add Point"));
}

void PointsWidget::addRow() {
  Point centre{};
  vtkBoundingBox(inputOf(proxy())->GetBounds()).GetCenter(centre.data());
  table_->append(centre);
  rows_->setCurrentIndex(table_->index(table_->rowCount() - 1, 0));
  finishEdit(tr("Add Point"));
}

void PointsWidget::removeRows() {
  const QItemSelectionModel* selection = rows_->selectionModel();
  std::vector<int> doomed;
  for (int row = table_->rowCount() - 1; row >= 0; --row) {
    if (selection->hasSelection() ? selection->rowIntersectsSelection(row) : doomed.empty()) {
      doomed.push_back(row);
    }
  }
  for (const int row : doomed) {
    table_->remove(row);
  }
  rows_->clearSelection();
  finishEdit(tr("Remove Points"));
}

} // namespace eikonal::panel
