#pragma once

#include <QWidget>

class QTableWidget;

namespace eikonal::workspace {

class Workspace;

/// A row for each label, with its colour, name and volume. The tools mark the selected one.
class LabelList : public QWidget {
public:
  explicit LabelList(Workspace& workspace);

private:
  void follow();
  int labelIn(int row) const;
  void addLabel();
  void removeLabel();
  void rename(int row);
  void recolour(int row);

  Workspace& workspace_;
  QTableWidget* table_;
  bool isFilling_ = false;
};

} // namespace eikonal::workspace
