#include "LabelList.h"

#include "Workspace.h"

#include <QColorDialog>
#include <QHBoxLayout>
#include <QHeaderView>
#include <QPainter>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QTableWidget>

namespace eikonal::workspace {
namespace {

enum LabelColumn { ColourColumn, NameColumn, VolumeColumn, ColumnCount };

/// It keeps its colour in a selected row, and its rim sets it off from the selection's.
QIcon swatchOf(const QColor& colour) {
  QPixmap square(16, 16);
  square.fill(Qt::white);
  QPainter(&square).fillRect(square.rect().adjusted(1, 1, -1, -1), colour);
  QIcon swatch(square);
  swatch.addPixmap(square, QIcon::Selected);
  return swatch;
}

} // namespace

LabelList::LabelList(Workspace& workspace)
    : workspace_(workspace), table_(new QTableWidget(0, ColumnCount)) {
  setObjectName("Labels");
  table_->setObjectName("Table");
  table_->setToolTip(tr("The tools mark the selected label. Double-click a colour or a name to "
                        "change it."));
  table_->setHorizontalHeaderLabels({"", tr("Name"), tr("Volume")});
  table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
  table_->horizontalHeader()->setSectionResizeMode(NameColumn, QHeaderView::Stretch);
  table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
  table_->setSelectionBehavior(QAbstractItemView::SelectRows);
  table_->setSelectionMode(QAbstractItemView::SingleSelection);
  table_->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::EditKeyPressed);
  table_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
  table_->setMinimumHeight(3 * table_->verticalHeader()->defaultSectionSize());
  connect(table_, &QTableWidget::currentCellChanged, this, [this](int row) {
    if (!isFilling_ && row >= 0) {
      workspace_.setLabel(labelIn(row));
    }
  });
  connect(table_, &QTableWidget::cellChanged, this, &LabelList::rename);
  connect(table_, &QTableWidget::cellDoubleClicked, this, [this](int row, int column) {
    if (column == ColourColumn) {
      recolour(row);
    }
  });

  auto* buttons = new QHBoxLayout;
  const auto addButton = [&](const char* name, const QString& text, const QString& help,
                             auto slot) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setToolTip(help);
    connect(button, &QPushButton::clicked, this, slot);
    buttons->addWidget(button);
  };
  addButton("Add", tr("Add Label"), tr("Begin another object."), &LabelList::addLabel);
  addButton("Remove", tr("Remove Label"), tr("Remove the selected label, with its seeds and box."),
            &LabelList::removeLabel);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 0, 0, 0);
  column->addWidget(table_);
  column->addLayout(buttons);

  connect(&workspace, &Workspace::changed, this, &LabelList::follow);
  follow();
}

void LabelList::follow() {
  const QScopedValueRollback<bool> filling(isFilling_, true);
  const Segments& segments = workspace_.segments();
  const Volumes& volumes = workspace_.volumes();
  const std::vector<int> labels = segments.labels();
  table_->setRowCount(static_cast<int>(labels.size()));
  for (int row = 0; row < table_->rowCount(); ++row) {
    for (int column = 0; column < ColumnCount && table_->item(row, column) == nullptr; ++column) {
      auto* item = new QTableWidgetItem;
      item->setFlags(item->flags().setFlag(Qt::ItemIsEditable, column == NameColumn));
      table_->setItem(row, column, item);
    }
    const int label = labels[row];
    table_->setVerticalHeaderItem(row, new QTableWidgetItem(QString::number(label)));
    table_->item(row, ColourColumn)->setIcon(swatchOf(segments.colourOf(label)));
    table_->item(row, NameColumn)->setText(segments.nameOf(label));
    const auto curve = volumes.curves.find(label);
    const std::size_t step = workspace_.step();
    const bool hasVolume = curve != volumes.curves.end() && step < curve->second.size();
    table_->item(row, VolumeColumn)
        ->setText(hasVolume ? volumes.describe(curve->second[step]) : "");
    if (label == workspace_.label() && table_->currentRow() != row) {
      table_->setCurrentCell(row, NameColumn);
    }
  }
}

int LabelList::labelIn(int row) const {
  return table_->verticalHeaderItem(row)->text().toInt();
}

void LabelList::addLabel() {
  Segments segments = workspace_.segments();
  const int label = segments.add();
  workspace_.commit(tr("Add Label"), segments.values());
  workspace_.setLabel(label);
}

void LabelList::removeLabel() {
  Segments segments = workspace_.segments();
  Marks marks = workspace_.marks();
  segments.remove(workspace_.label());
  marks.removeLabel(workspace_.label());
  panel::Values values = marks.values();
  values.merge(segments.values());
  workspace_.commit(tr("Remove Label"), values);
}

void LabelList::rename(int row) {
  if (!isFilling_) {
    Segments segments = workspace_.segments();
    segments.rename(labelIn(row), table_->item(row, NameColumn)->text().simplified());
    workspace_.commit(tr("Rename Label"), segments.values());
  }
}

void LabelList::recolour(int row) {
  const int label = labelIn(row);
  auto* dialog = new QColorDialog(workspace_.segments().colourOf(label), this);
  dialog->setObjectName("Colour");
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  connect(dialog, &QColorDialog::colorSelected, this, [this, label](const QColor& colour) {
    Segments segments = workspace_.segments();
    segments.recolour(label, colour);
    workspace_.commit(tr("Recolour Label"), segments.values());
  });
  dialog->open();
}

} // namespace eikonal::workspace
