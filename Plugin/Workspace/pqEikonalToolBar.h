#pragma once

#include <QToolBar>

#include <functional>

/// The Segment button, and a button for each filter. Each is on while the selection suits it.
class pqEikonalToolBar : public QToolBar {
public:
  explicit pqEikonalToolBar(QWidget* parent);

private:
  /// ParaView puts a plugin's toolbar in its fullest row. This moves it to the last, once for each
  /// user, who may then put it anywhere.
  void takeFirstPlace();
  QAction* addButton(const QString& name, const QString& text, const QString& help,
                     const QByteArray& filter, const std::function<void()>& onPress);
};
