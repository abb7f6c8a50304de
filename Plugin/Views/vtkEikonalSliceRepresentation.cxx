#include "vtkEikonalSliceRepresentation.h"

#include "Slice.h"

#include <vtkBoundingBox.h>
#include <vtkEikonalSlice.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkMultiProcessController.h>
#include <vtkPVRenderView.h>
#include <vtkProp.h>
#include <vtkRenderer.h>
#include <vtkTable.h>

using namespace eikonal::views;

struct vtkEikonalSliceRepresentation::State {
  vtkNew<vtkEikonalSlice> slicer;
  /// The table travels as a block, which keeps its field data when the ranks' pieces are merged.
  vtkNew<vtkMultiBlockDataSet> piece;
  std::optional<Slice> cut;
  std::optional<Slice> shown;
  vtkSmartPointer<vtkTable> shownTable;
  std::vector<std::pair<vtkSmartPointer<vtkProp>, int>> props;
};

vtkEikonalSliceRepresentation::vtkEikonalSliceRepresentation() : Own(std::make_unique<State>()) {}

vtkEikonalSliceRepresentation::~vtkEikonalSliceRepresentation() = default;

void vtkEikonalSliceRepresentation::SetImageArray(const char* name) {
  this->Own->slicer->SetImageArray(name);
  this->MarkModified();
}

void vtkEikonalSliceRepresentation::SetPlane(int plane) {
  this->Own->slicer->SetPlane(plane);
  this->MarkModified();
}

void vtkEikonalSliceRepresentation::AddToSlicePoint(double coordinate) {
  this->Own->slicer->AddToSlicePoint(coordinate);
  this->MarkModified();
}

void vtkEikonalSliceRepresentation::ClearSlicePoint() {
  this->Own->slicer->ClearSlicePoint();
  this->MarkModified();
}

int vtkEikonalSliceRepresentation::GetSliceIndex() {
  return this->Own->cut ? this->Own->cut->index : -1;
}

const Slice* vtkEikonalSliceRepresentation::GetShown() const {
  return this->Own->shown ? &*this->Own->shown : nullptr;
}

const Slice* vtkEikonalSliceRepresentation::GetCut() const {
  return this->Own->cut ? &*this->Own->cut : nullptr;
}

vtkEikonalSlice* vtkEikonalSliceRepresentation::GetSlicer() {
  return this->Own->slicer;
}

void vtkEikonalSliceRepresentation::AddProp(vtkProp* prop, int renderer) {
  prop->VisibilityOff();
  prop->PickableOff();
  this->Own->props.emplace_back(prop, renderer);
}

void vtkEikonalSliceRepresentation::SetVisibility(bool isVisible) {
  this->Superclass::SetVisibility(isVisible);
  this->ShowProps();
}

void vtkEikonalSliceRepresentation::ShowProps() {
  for (const auto& [prop, renderer] : this->Own->props) {
    prop->SetVisibility(this->GetVisibility() && this->Own->shown);
  }
}

bool vtkEikonalSliceRepresentation::AddToView(vtkView* view) {
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (renderView == nullptr) {
    return false;
  }
  for (const auto& [prop, renderer] : this->Own->props) {
    renderView->GetRenderer(renderer)->AddViewProp(prop);
  }
  return this->Superclass::AddToView(view);
}

bool vtkEikonalSliceRepresentation::RemoveFromView(vtkView* view) {
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (renderView == nullptr) {
    return false;
  }
  for (const auto& [prop, renderer] : this->Own->props) {
    renderView->GetRenderer(renderer)->RemoveViewProp(prop);
  }
  return this->Superclass::RemoveFromView(view);
}

int vtkEikonalSliceRepresentation::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  // A client has no input.
  info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), 1);
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkEikonalSliceRepresentation::RequestData(vtkInformation* request,
                                               vtkInformationVector** inputs,
                                               vtkInformationVector* outputs) {
  const vtkNew<vtkTable> table;
  if (vtkDataObject* image = vtkDataObject::GetData(inputs[0])) {
    vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
    const vtkIdType ownPoints = image->GetNumberOfElements(vtkDataObject::POINT);
    vtkIdType points = 0;
    ranks->AllReduce(&ownPoints, &points, 1, vtkCommunicator::SUM_OP);
    if (points > 0) {
      this->Own->slicer->SetInputConnection(this->GetInternalOutputPort());
      this->Own->slicer->UpdatePiece(ranks->GetLocalProcessId(), ranks->GetNumberOfProcesses(), 0);
      table->ShallowCopy(this->Own->slicer->GetOutputDataObject(0));
    }
  }
  this->Own->cut = Slice::of(table);
  this->Own->piece->SetBlock(0, this->Own->cut ? table.Get() : nullptr);
  this->Own->piece->Modified();
  return this->Superclass::RequestData(request, inputs, outputs);
}

int vtkEikonalSliceRepresentation::ProcessViewRequest(vtkInformationRequestKey* request,
                                                      vtkInformation* input,
                                                      vtkInformation* output) {
  if (this->Superclass::ProcessViewRequest(request, input, output) == 0) {
    return 0;
  }
  if (request == vtkPVView::REQUEST_UPDATE()) {
    this->Offer(input);
  } else if (request == vtkPVView::REQUEST_RENDER()) {
    this->Receive(input);
  }
  return 1;
}

void vtkEikonalSliceRepresentation::Offer(vtkInformation* request) {
  vtkPVView::SetPiece(request, this, this->Own->piece);
  vtkPVRenderView::SetDeliverToAllProcesses(request, this, true);
  vtkBoundingBox box;
  if (this->Own->cut) {
    for (Point corner : this->Own->cut->corners()) {
      box.AddPoint(corner.data());
    }
  }
  std::array<double, 6> bounds{};
  box.GetBounds(bounds.data());
  vtkPVRenderView::SetGeometryBounds(request, this, bounds.data());
}

void vtkEikonalSliceRepresentation::Receive(vtkInformation* request) {
  auto* blocks = vtkMultiBlockDataSet::SafeDownCast(vtkPVView::GetDeliveredPiece(request, this));
  vtkTable* table = blocks != nullptr ? vtkTable::SafeDownCast(blocks->GetBlock(0)) : nullptr;
  const bool isNew = std::exchange(this->Own->shownTable, table) != table;
  if (isNew) {
    this->Own->shown = Slice::of(table);
  }
  this->ShowProps();
  if (this->Own->shown) {
    this->Draw(*this->Own->shown, isNew, vtkPVRenderView::SafeDownCast(this->GetView()));
  }
}
