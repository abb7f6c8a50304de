#ifndef vtkEikonalFrontsRepresentation_h
#define vtkEikonalFrontsRepresentation_h

#include "EikonalViewsModule.h"

#include <vtkImageSliceRepresentation.h>
#include <vtkNew.h>

class vtkActor;
class vtkEikonalFronts;

/**
 * @class vtkEikonalFrontsRepresentation
 * @brief ParaView's slice of an image, with the lines in which fronts cross it.
 *
 * The fronts are contours of the array that colours the slice, spread evenly over the colour map.
 */
class EIKONALVIEWS_EXPORT vtkEikonalFrontsRepresentation : public vtkImageSliceRepresentation {
public:
  static vtkEikonalFrontsRepresentation* New();
  vtkTypeMacro(vtkEikonalFrontsRepresentation, vtkImageSliceRepresentation);

  /// The default is 10.
  vtkSetClampMacro(NumberOfFronts, int, 0, 100);

  void SetVisibility(bool isVisible) override;
  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* input,
                         vtkInformation* output) override;

protected:
  vtkEikonalFrontsRepresentation();
  ~vtkEikonalFrontsRepresentation() override;

  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

private:
  void DrawFronts(vtkImageData* slice);

  int NumberOfFronts = 10;
  vtkNew<vtkEikonalFronts> Fronts;
  vtkNew<vtkActor> Lines;
};

#endif
