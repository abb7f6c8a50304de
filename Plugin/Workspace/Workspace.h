#pragma once

#include "Marks.h"
#include "Segments.h"

#include <QObject>

#include <pqPipelineSource.h>
#include <vtkNew.h>

#include <memory>

class pqRenderView;
class vtkEventQtSlotConnect;

namespace eikonal::workspace {

class SliceView;
class SurfaceView;

enum class Tool { Object, Background, Box, Paint, Erase, Crosshair };

/// A segmentation with the views that show it. All that lasts is in their proxies, so undo, a state
/// file and a script can each change it: this only reads it from there, and keeps the views in
/// step.
class Workspace : public QObject {
  Q_OBJECT

public:
  explicit Workspace(pqPipelineSource* segmentation);
  ~Workspace() override;

  pqPipelineSource* segmentation() const { return segmentation_; }

  /// Finds the views anew. Until the next call, they and their displays must last.
  void attachViews();
  void detachViews();
  bool hasSlices() const { return !slices_.empty(); }
  /// Whether the user has closed none of the views.
  bool isLaidOut() const;
  /// Those of the last attachViews that are still open.
  QList<pqView*> views() const;
  /// Whether the segmentation and its scan are both still in the pipeline.
  bool isWhole() const { return segmentation_ != nullptr && scan_ != nullptr; }

  /// While a gesture lasts, these are as they would be if it ended.
  const Marks& marks() const { return draft_ ? *draft_ : marks_; }
  void setDraft(Marks marks);
  const Segments& segments() const { return segments_; }
  const Volumes& volumes() const { return volumes_; }
  /// False after an error, and after the update was cancelled.
  bool hasResult() const { return hasResult_; }

  /// The times of the steps through which objects are followed, and the index of the one shown.
  const std::vector<double>& stepTimes() const { return stepTimes_; }
  int step() const;
  /// Whether what was marked in this step counts in the image that is shown.
  bool shows(int markedStep) const { return stepTimes_.empty() || markedStep == step(); }
  void showStep(int step);

  Tool tool() const { return tool_; }
  void setTool(Tool tool);
  int label() const;
  void setLabel(int label);
  double brushRadius() const { return brushRadius_; }
  void setBrushRadius(double radius);

  /// The point that all slices pass through. There is none until the first has been shown.
  const std::optional<Point>& crosshair() const { return crosshair_; }
  void moveCrosshair(const Point& point);
  /// Sets properties of the scan's or the mask's display, in every slice.
  void setScanLook(const panel::Values& values);
  void setMaskLook(const panel::Values& values);
  /// A property of any slice's scan or mask.
  QVariantList scanLook(const char* property) const;
  QVariantList maskLook(const char* property) const;
  /// The window and the level that span the scan's robust range.
  panel::Values robustWindow() const;

  /// Ends an action, and its draft. The second is for one that has had previews.
  void commit(const QString& name, const panel::Values& values, pqView* firstView = nullptr);
  void commit(panel::Edit& edit, const QString& name, const panel::Values& values);

Q_SIGNALS:
  void changed();

private Q_SLOTS:
  void requestRefresh() { refresh_.request(); }
  void adoptCrosshair(vtkObject* property);

private:
  void refresh();
  void onUndoOrRedo();
  /// After Change Input, the slices show the new scan.
  void followInput();
  void onFirstPicture(const views::Slice& slice);

  QPointer<pqPipelineSource> segmentation_;
  QPointer<pqPipelineSource> scan_;
  QList<QPointer<pqView>> views_;
  std::vector<std::unique_ptr<SliceView>> slices_;
  std::unique_ptr<SurfaceView> surfaces_;
  vtkNew<vtkEventQtSlotConnect> observers_;

  Marks marks_;
  std::optional<Marks> draft_;
  Segments segments_;
  Volumes volumes_;
  std::vector<double> stepTimes_;
  bool hasResult_ = true;
  bool hasShownPicture_ = false;

  Tool tool_ = Tool::Object;
  int label_ = 1;
  double brushRadius_ = 0;
  std::optional<Point> crosshair_;
  panel::Deferred refresh_{[this] { refresh(); }};
};

} // namespace eikonal::workspace
