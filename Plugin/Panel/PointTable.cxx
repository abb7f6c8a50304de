#include "PointTable.h"

#include <cmath>

namespace eikonal::panel {
namespace {

/// Cuts a list to so many values, or repeats its last. An empty one stays empty.
void fit(QVariantList& list, int size) {
  while (!list.isEmpty() && list.size() < size) {
    list.append(QVariant(list.last()));
  }
  list = list.mid(0, size);
}

} // namespace

Point PointTable::point(int row) const {
  return {value(row, X).toDouble(), value(row, Y).toDouble(), value(row, Z).toDouble()};
}

void PointTable::move(int row, const Point& to) {
  for (const int axis : {X, Y, Z}) {
    points_[3 * row + axis] = to[axis];
  }
  Q_EMIT dataChanged(index(row, X), index(row, Z));
  Q_EMIT edited();
}

void PointTable::append(const Point& point) {
  const int row = rowCount();
  beginInsertRows({}, row, row);
  if (!labels_.isEmpty()) {
    // A new seed joins the last one's object, or else gets a label that is not in use.
    int largest = 0;
    for (const QVariant& label : filled(Label)) {
      largest = std::max(largest, label.toInt());
    }
    labels_.append(kind_ == Kind::CountedSeeds ? largest + 1 : labels_.value(row - 1, 1));
  }
  if (!times_.isEmpty()) {
    filled(Time).append(0.0);
  }
  fit(radii_, row + 1);
  fit(steps_, row + 1);
  points_ = points_.mid(0, 3 * row) + QVariantList{point[X], point[Y], point[Z]};
  endInsertRows();
  Q_EMIT edited();
}

void PointTable::remove(int row) {
  beginRemoveRows({}, row, row);
  for (const int column : {Label, Time}) {
    if (!(column == Label ? labels_ : times_).isEmpty()) {
      filled(column).removeAt(row);
    }
  }
  for (QVariantList* list : {&radii_, &steps_}) {
    fit(*list, rowCount());
    *list = list->mid(0, row) + list->mid(row + 1);
  }
  points_ = points_.mid(0, 3 * row) + points_.mid(3 * row + 3);
  endRemoveRows();
  Q_EMIT edited();
}

int PointTable::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : points_.size() / 3;
}

int PointTable::columnCount(const QModelIndex& /*parent*/) const {
  return (kind_ == Kind::Places ? Z : Time) + 1;
}

Qt::ItemFlags PointTable::flags(const QModelIndex& cell) const {
  return QAbstractTableModel::flags(cell) | Qt::ItemIsEditable;
}

QVariant PointTable::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation == Qt::Horizontal && role == Qt::DisplayRole) {
    return QStringList{"X", "Y", "Z", tr("Label"), tr("Time")}.value(section);
  }
  return QAbstractTableModel::headerData(section, orientation, role);
}

QVariant PointTable::data(const QModelIndex& cell, int role) const {
  const QVariant number = value(cell.row(), cell.column());
  if (role == Qt::DisplayRole && cell.column() != Label) {
    return QString::number(number.toDouble(), 'g', 5);
  }
  const bool isText = role == Qt::DisplayRole || role == Qt::EditRole || role == Qt::ToolTipRole;
  return isText ? number.toString() : QVariant();
}

bool PointTable::setData(const QModelIndex& cell, const QVariant& text, int /*role*/) {
  bool isNumber = false;
  const QVariant number =
      cell.column() == Label ? QVariant(text.toInt(&isNumber)) : QVariant(text.toDouble(&isNumber));
  if (!isNumber || !std::isfinite(number.toDouble())) {
    return false;
  }
  if (cell.column() <= Z) {
    points_[3 * cell.row() + cell.column()] = number;
  } else {
    filled(cell.column())[cell.row()] = number;
  }
  Q_EMIT dataChanged(cell, cell);
  Q_EMIT edited();
  return true;
}

void PointTable::replace(QVariantList& list, const QVariantList& values) {
  if (list != values) {
    beginResetModel();
    list = values;
    endResetModel();
  }
}

QVariant PointTable::value(int row, int column) const {
  if (column == Label) {
    return labels_.value(row, kind_ == Kind::CountedSeeds ? row + 1 : 1);
  }
  return column == Time ? times_.value(row, 0.0) : points_.value(3 * row + column);
}

QVariantList& PointTable::filled(int column) {
  QVariantList values;
  for (int row = 0; row < rowCount(); ++row) {
    values.append(value(row, column));
  }
  return (column == Label ? labels_ : times_) = values;
}

} // namespace eikonal::panel
