#include "vtkEikonalFrontsRepresentation.h"

#include <vtkActor.h>
#include <vtkCallbackCommand.h>
#include <vtkEikonalFronts.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPVImageSliceMapper.h>
#include <vtkPVLODActor.h>
#include <vtkPVRenderView.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkScalarsToColors.h>

vtkStandardNewMacro(vtkEikonalFrontsRepresentation);

vtkEikonalFrontsRepresentation::vtkEikonalFrontsRepresentation() {
  // A front that misses this slice, or a slice that none has reached, is no fault.
  const vtkNew<vtkCallbackCommand> ignore;
  this->Fronts->AddObserver(vtkCommand::WarningEvent, ignore);
  this->Fronts->AddObserver(vtkCommand::ErrorEvent, ignore);

  const vtkNew<vtkPolyDataMapper> mapper;
  mapper->ScalarVisibilityOff();
  this->Lines->SetMapper(mapper);
  this->Lines->GetProperty()->LightingOff();
  this->Lines->GetProperty()->SetLineWidth(1.5);
  this->Lines->PickableOff();
  this->Lines->VisibilityOff();
}

vtkEikonalFrontsRepresentation::~vtkEikonalFrontsRepresentation() = default;

void vtkEikonalFrontsRepresentation::SetVisibility(bool isVisible) {
  this->Superclass::SetVisibility(isVisible);
  this->Lines->SetVisibility(isVisible && this->Lines->GetVisibility() != 0);
}

bool vtkEikonalFrontsRepresentation::AddToView(vtkView* view) {
  if (auto* renderView = vtkPVRenderView::SafeDownCast(view)) {
    renderView->GetRenderer()->AddViewProp(this->Lines);
  }
  return this->Superclass::AddToView(view);
}

bool vtkEikonalFrontsRepresentation::RemoveFromView(vtkView* view) {
  if (auto* renderView = vtkPVRenderView::SafeDownCast(view)) {
    renderView->GetRenderer()->RemoveViewProp(this->Lines);
  }
  return this->Superclass::RemoveFromView(view);
}

int vtkEikonalFrontsRepresentation::ProcessViewRequest(vtkInformationRequestKey* request,
                                                       vtkInformation* input,
                                                       vtkInformation* output) {
  if (this->Superclass::ProcessViewRequest(request, input, output) == 0) {
    return 0;
  }
  if (request == vtkPVView::REQUEST_RENDER()) {
    this->DrawFronts(vtkImageData::SafeDownCast(vtkPVView::GetDeliveredPiece(input, this)));
  }
  return 1;
}

void vtkEikonalFrontsRepresentation::DrawFronts(vtkImageData* slice) {
  const char* array = this->SliceMapper->GetArrayName();
  const bool hasFronts = slice != nullptr && slice->GetNumberOfPoints() > 0 && array != nullptr &&
                         *array != '\0' && this->NumberOfFronts > 0;
  this->Lines->SetVisibility(hasFronts);
  if (!hasFronts) {
    return;
  }
  const double* range = this->SliceMapper->GetLookupTable()->GetRange();
  std::vector<double> times;
  for (int n = 1; n <= this->NumberOfFronts; ++n) {
    times.push_back(range[0] + (range[1] - range[0]) * n / (this->NumberOfFronts + 1));
  }
  this->Fronts->SetInputData(slice);
  this->Fronts->SetTimeArray(array);
  this->Fronts->SetTimes(times);
  this->Fronts->Update();
  this->Lines->GetMapper()->SetInputDataObject(this->Fronts->GetOutput());
  this->Lines->SetUserMatrix(this->Actor->GetMatrix());
}
