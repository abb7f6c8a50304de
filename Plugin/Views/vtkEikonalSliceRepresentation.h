#ifndef vtkEikonalSliceRepresentation_h
#define vtkEikonalSliceRepresentation_h

#include "EikonalViewsModule.h"

#include <vtkPVDataRepresentation.h>

#include <memory>
#include <vector>

class vtkEikonalSlice;
class vtkProp;
class vtkPVRenderView;

// VTK's wrappers read these headers, and do not know C++17.
namespace eikonal {
namespace views {
class Slice;
} // namespace views
} // namespace eikonal

/**
 * @class vtkEikonalSliceRepresentation
 * @brief Cuts a layer of voxels out of an image, and brings it to the client for a subclass to
 * draw.
 *
 * The properties are those of vtkEikonalSlice. An input that is empty, as after an error upstream,
 * shows nothing and adds no error.
 */
class EIKONALVIEWS_EXPORT vtkEikonalSliceRepresentation : public vtkPVDataRepresentation {
public:
  vtkTypeMacro(vtkEikonalSliceRepresentation, vtkPVDataRepresentation);

  void SetImageArray(const char* name);
  void SetPlane(int plane);
  void AddToSlicePoint(double coordinate);
  void ClearSlicePoint();

  /// The layer's index after the last update, or -1.
  int GetSliceIndex();

  void SetVisibility(bool isVisible) override;
  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* input,
                         vtkInformation* output) override;

#ifndef __VTK_WRAP__
  /// What the last render drew, or null.
  const eikonal::views::Slice* GetShown() const;
#endif

protected:
  vtkEikonalSliceRepresentation();
  ~vtkEikonalSliceRepresentation() override;

  /// Is called before each render. `isNew` tells whether the layer has changed since the last.
  virtual void Draw(const eikonal::views::Slice& slice, bool isNew, vtkPVRenderView* view) = 0;

  /// Puts a prop in one of the view's renderers, in sight while there is a layer.
  void AddProp(vtkProp* prop, int renderer);

  vtkEikonalSlice* GetSlicer();
  /// What the last update cut out, on the data's first rank. Or null.
  const eikonal::views::Slice* GetCut() const;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

private:
  struct State;

  void Offer(vtkInformation* request);
  void Receive(vtkInformation* request);
  void ShowProps();

  std::unique_ptr<State> Own;
};

#endif
