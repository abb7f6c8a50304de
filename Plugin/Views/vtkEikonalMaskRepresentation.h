#ifndef vtkEikonalMaskRepresentation_h
#define vtkEikonalMaskRepresentation_h

#include "vtkEikonalSliceRepresentation.h"

#include <vtkNew.h>

class vtkActor;

/**
 * @class vtkEikonalMaskRepresentation
 * @brief A slice of a label map: each label's outline and a faint fill, in front of all else.
 *
 * The outline runs along the voxels' edges, so it shows the mask that is saved, and no smoother
 * one.
 */
class EIKONALVIEWS_EXPORT vtkEikonalMaskRepresentation : public vtkEikonalSliceRepresentation {
public:
  static vtkEikonalMaskRepresentation* New();
  vtkTypeMacro(vtkEikonalMaskRepresentation, vtkEikonalSliceRepresentation);

  ///@{
  /// A label and then its red, green and blue from 0 to 1, for any number of labels.
  void AddToSegmentColors(double number);
  void ClearSegmentColors();
  ///@}

  /// The default is 0.2.
  vtkSetClampMacro(FillOpacity, double, 0, 1);

protected:
  vtkEikonalMaskRepresentation();
  ~vtkEikonalMaskRepresentation() override;

  void Draw(const eikonal::views::Slice& slice, bool isNew, vtkPVRenderView* view) override;

private:
  std::vector<double> SegmentColors;
  double FillOpacity = 0.2;

  vtkNew<vtkActor> Fill;
  vtkNew<vtkActor> Outline;
  vtkTimeStamp DrawTime;
};

#endif
