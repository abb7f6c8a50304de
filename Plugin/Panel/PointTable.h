#pragma once

#include <QAbstractTableModel>

#include <array>

namespace eikonal::panel {

using Point = std::array<double, 3>;

/// A list of points, with a label and a start time for each if they are seeds. ParaView links each
/// Q_PROPERTY to a property of the filter. As in the filter, an empty list stands for the defaults.
/// Radii and steps are not shown, but keep in step with the points.
class PointTable : public QAbstractTableModel {
  Q_OBJECT
  Q_PROPERTY(QVariantList points READ points WRITE setPoints NOTIFY awaitsApply)
  Q_PROPERTY(QVariantList labels READ labels WRITE setLabels NOTIFY awaitsApply)
  Q_PROPERTY(QVariantList times READ times WRITE setTimes NOTIFY awaitsApply)
  Q_PROPERTY(QVariantList radii READ radii WRITE setRadii NOTIFY awaitsApply)
  Q_PROPERTY(QVariantList steps READ steps WRITE setSteps NOTIFY awaitsApply)

public:
  enum class Kind { Places, CountedSeeds, SeedsOfOneObject };

  PointTable(Kind kind, QObject* parent) : QAbstractTableModel(parent), kind_(kind) {}

  QVariantList points() const { return points_; }
  QVariantList labels() const { return labels_; }
  QVariantList times() const { return times_; }
  QVariantList radii() const { return radii_; }
  QVariantList steps() const { return steps_; }
  void setPoints(const QVariantList& values) { replace(points_, values); }
  void setLabels(const QVariantList& values) { replace(labels_, values); }
  void setTimes(const QVariantList& values) { replace(times_, values); }
  void setRadii(const QVariantList& values) { radii_ = values; }
  void setSteps(const QVariantList& values) { steps_ = values; }

  Point point(int row) const;
  bool isBrushed(int row) const { return radii_.value(row).toDouble() > 0; }
  void move(int row, const Point& to);
  void append(const Point& point);
  void remove(int row);

  int rowCount(const QModelIndex& parent = {}) const override;
  int columnCount(const QModelIndex& parent = {}) const override;
  Qt::ItemFlags flags(const QModelIndex& cell) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
  QVariant data(const QModelIndex& cell, int role) const override;
  bool setData(const QModelIndex& cell, const QVariant& text, int role) override;

Q_SIGNALS:
  /// The user changed something.
  void edited();
  /// The owner wants ParaView to keep the lists for the next Apply.
  void awaitsApply();

private:
  enum Column { X, Y, Z, Label, Time };

  void replace(QVariantList& list, const QVariantList& values);
  QVariant value(int row, int column) const;
  /// Gives the labels or the times one value for each point.
  QVariantList& filled(int column);

  Kind kind_;
  QVariantList points_;
  QVariantList labels_;
  QVariantList times_;
  QVariantList radii_;
  QVariantList steps_;
};

} // namespace eikonal::panel
