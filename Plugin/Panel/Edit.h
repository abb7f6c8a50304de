#pragma once

#include "Deferred.h"

#include <QPointer>
#include <QVariant>

#include <map>

class pqPipelineSource;
class pqView;
class vtkSMProxy;

namespace eikonal::panel {

/// The elements of some properties, by their names.
using Values = std::map<QByteArray, QVariantList>;

QVariantList valuesOf(vtkSMProxy* proxy, const char* property);

/// For what only changes the picture, as another slice does.
void setWithoutUndo(vtkSMProxy* proxy, const Values& values);

/// Sets properties, and writes that in the Python trace.
void setAndTrace(vtkSMProxy* proxy, const Values& values);

/// Writes properties in the trace as they are, if one is being made.
void traceAgain(vtkSMProxy* proxy, const QList<QByteArray>& properties);

template <typename Numbers>
QVariantList listOf(const Numbers& numbers) {
  return QVariantList(numbers.begin(), numbers.end());
}

/// One action of the user on a filter. It needs no Apply, and makes one step of undo and of the
/// trace, however many previews came before. If it ends without a commit, the filter is as it was.
class Edit {
public:
  /// `view` may be null. It is rendered before the others.
  Edit(pqPipelineSource* source, pqView* view);
  ~Edit();

  /// Shows the result of these values, unless newer ones come before there is time for it.
  void preview(const Values& values);
  void commit(const QString& name, const Values& values);

private:
  void remember(const Values& values);
  void render() const;

  QPointer<pqPipelineSource> source_;
  QPointer<pqView> view_;
  Values before_;
  Values newest_;
  Deferred showNewest_;
};

} // namespace eikonal::panel
