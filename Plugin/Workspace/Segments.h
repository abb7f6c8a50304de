#pragma once

#include "Panel/Edit.h"

#include <QColor>

#include <map>
#include <vector>

namespace eikonal::workspace {

/// The labels of a segmentation, with their names and colours. There is always one.
class Segments {
public:
  /// It lists the labels that have a name, and those that are `marked`.
  static Segments of(vtkSMProxy* segmentation, const std::vector<int>& marked);
  panel::Values values() const;

  std::vector<int> labels() const;
  QString nameOf(int label) const;
  QColor colourOf(int label) const;

  /// Returns the new label.
  int add();
  void remove(int label);
  void rename(int label, const QString& name) { names_[label] = name; }
  void recolour(int label, const QColor& colour) { chosenColours_[label] = colour; }

private:
  std::map<int, QString> names_;
  std::map<int, QColor> chosenColours_;
};

/// What the last update of a segmentation has measured.
struct Volumes {
  std::map<int, std::vector<double>> curves; ///< By label: a volume for each step.
  QString unit;

  static Volumes of(vtkSMProxy* segmentation);
  /// "12.3 ml".
  QString describe(double volume) const;
};

} // namespace eikonal::workspace
