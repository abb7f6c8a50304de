#pragma once

#include <QToolBar>

/// The Segment button, and a button for each filter. Each is on while the selection suits it.
class pqEikonalToolBar : public QToolBar {
public:
  explicit pqEikonalToolBar(QWidget* parent);

private:
  QAction* addButton(const QString& name, const QString& text, const QString& help,
                     const QByteArray& filter);
};
