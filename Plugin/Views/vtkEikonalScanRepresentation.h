#ifndef vtkEikonalScanRepresentation_h
#define vtkEikonalScanRepresentation_h

#include "vtkEikonalSliceRepresentation.h"

#include <vtkNew.h>

class vtkActor;
class vtkRenderer;
class vtkTextActor;
class vtkTexture;

/**
 * @class vtkEikonalScanRepresentation
 * @brief A slice of a scan in grey, with its number and the sides of the body.
 *
 * It holds the view's camera: the slice faces the viewer, upright, and fills the view at any size.
 */
class EIKONALVIEWS_EXPORT vtkEikonalScanRepresentation : public vtkEikonalSliceRepresentation {
public:
  static vtkEikonalScanRepresentation* New();
  vtkTypeMacro(vtkEikonalScanRepresentation, vtkEikonalSliceRepresentation);

  ///@{
  /// The width and the middle of the values from black to white. A Window of 0, the default, stands
  /// for the robust range.
  vtkSetMacro(Window, double);
  vtkSetMacro(Level, double);
  ///@}

  /// From the 0.5th to the 99.5th percentile of the scan, after an update.
  double* GetRobustRange() VTK_SIZEHINT(2);

  /// At 1, the default, the slice fits the view.
  vtkSetClampMacro(Zoom, double, 0.1, 1000);

  /// How far the view's centre lies to the right of the slice's and above it, in world units.
  vtkSetVector2Macro(Pan, double);

protected:
  vtkEikonalScanRepresentation();
  ~vtkEikonalScanRepresentation() override;

  void Draw(const eikonal::views::Slice& slice, bool isNew, vtkPVRenderView* view) override;

private:
  void DrawPicture(const eikonal::views::Slice& slice);
  void Annotate(const eikonal::views::Slice& slice);
  void AimCamera(const eikonal::views::Slice& slice, vtkRenderer* renderer);

  double Window = 0;
  double Level = 0;
  double Zoom = 1;
  double Pan[2] = {0, 0};
  double RobustRange[2] = {0, 0};

  vtkNew<vtkActor> Picture;
  vtkNew<vtkTexture> Texture;
  vtkNew<vtkTextActor> Title;
  vtkNew<vtkTextActor> Sides[4];
  vtkTimeStamp PictureTime;
};

#endif
