#include "vtkEikonalScanRepresentation.h"

#include "Slice.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkEikonalSlice.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>
#include <vtkTexture.h>

#include <algorithm>
#include <cmath>

using namespace eikonal::views;

vtkStandardNewMacro(vtkEikonalScanRepresentation);

namespace {

/// Leaves the letters of the sides some room around a slice that fits the view.
constexpr double viewOverSlice = 1.06;

/// `x` and `y` are each 0, 1 or 2: at the view's near edge, in its middle, or at its far edge.
void anchorText(vtkTextActor* text, int x, int y) {
  constexpr std::array places{0.015, 0.5, 0.985};
  text->GetPositionCoordinate()->SetCoordinateSystemToNormalizedViewport();
  text->SetPosition(places[x], places[y]);
  vtkTextProperty* style = text->GetTextProperty();
  style->SetJustification(x);
  style->SetVerticalJustification(y);
  style->SetFontSize(14);
  style->SetColor(1, 0.85, 0.45);
  style->SetBackgroundOpacity(0.6);
}

vtkSmartPointer<vtkPolyData> rectangleOf(const Slice& slice) {
  const vtkNew<vtkPoints> corners;
  corners->SetDataTypeToDouble();
  for (const Point& corner : slice.corners()) {
    corners->InsertNextPoint(corner.data());
  }
  const vtkNew<vtkFloatArray> places;
  places->SetNumberOfComponents(2);
  for (const float place : {0.F, 0.F, 1.F, 0.F, 1.F, 1.F, 0.F, 1.F}) {
    places->InsertNextValue(place);
  }
  const vtkNew<vtkCellArray> cells;
  cells->InsertNextCell({0, 1, 2, 3});
  auto rectangle = vtkSmartPointer<vtkPolyData>::New();
  rectangle->SetPoints(corners);
  rectangle->SetPolys(cells);
  rectangle->GetPointData()->SetTCoords(places);
  return rectangle;
}

/// A value that is no number is black.
vtkSmartPointer<vtkImageData> greysOf(const Slice& slice, double black, double white) {
  auto greys = vtkSmartPointer<vtkImageData>::New();
  greys->SetDimensions(slice.width(), slice.height(), 1);
  greys->AllocateScalars(VTK_UNSIGNED_CHAR, 3);
  auto* pixel = static_cast<unsigned char*>(greys->GetScalarPointer());
  for (int row = 0; row < slice.height(); ++row) {
    for (int column = 0; column < slice.width(); ++column) {
      const double share = (slice.value(column, row) - black) / (white - black);
      pixel = std::fill_n(pixel, 3, share > 0 ? std::lround(255 * std::min(share, 1.0)) : 0);
    }
  }
  return greys;
}

} // namespace

vtkEikonalScanRepresentation::vtkEikonalScanRepresentation() {
  this->GetSlicer()->SetPercentiles({0.5, 99.5});
  this->Texture->InterpolateOn();
  this->Texture->RepeatOff();
  this->Texture->EdgeClampOn();
  this->Picture->SetMapper(vtkNew<vtkPolyDataMapper>());
  this->Picture->SetTexture(this->Texture);
  this->Picture->GetProperty()->LightingOff();
  this->AddProp(this->Picture, vtkPVRenderView::DEFAULT_RENDERER);

  anchorText(this->Title, 0, 2);
  this->AddProp(this->Title, vtkPVRenderView::NON_COMPOSITED_RENDERER);
  for (int side = 0; side < 4; ++side) {
    anchorText(this->Sides[side], std::array{0, 2, 1, 1}[side], std::array{1, 1, 0, 2}[side]);
    this->AddProp(this->Sides[side], vtkPVRenderView::NON_COMPOSITED_RENDERER);
  }
}

vtkEikonalScanRepresentation::~vtkEikonalScanRepresentation() = default;

double* vtkEikonalScanRepresentation::GetRobustRange() {
  if (const Slice* slice = this->GetCut()) {
    std::copy_n(slice->percentiles.begin(), 2, this->RobustRange);
  }
  return this->RobustRange;
}

void vtkEikonalScanRepresentation::Draw(const Slice& slice, bool isNew, vtkPVRenderView* view) {
  if (isNew || this->PictureTime < this->GetMTime()) {
    this->DrawPicture(slice);
    this->Annotate(slice);
    this->PictureTime.Modified();
  }
  this->AimCamera(slice, view->GetRenderer());
}

void vtkEikonalScanRepresentation::DrawPicture(const Slice& slice) {
  this->Picture->GetMapper()->SetInputDataObject(rectangleOf(slice));
  this->Texture->SetInputData(
      this->Window != 0
          ? greysOf(slice, this->Level - this->Window / 2, this->Level + this->Window / 2)
          : greysOf(slice, slice.percentiles[0], slice.percentiles[1]));
}

void vtkEikonalScanRepresentation::Annotate(const Slice& slice) {
  const char axis = "ijk"[slice.axes[2]];
  this->Title->SetInput((slice.plane + "  " + axis + " = " + std::to_string(slice.index)).c_str());
  for (std::size_t side = 0; side < 4; ++side) {
    this->Sides[side]->SetInput(slice.sides[side].c_str());
  }
}

void vtkEikonalScanRepresentation::AimCamera(const Slice& slice, vtkRenderer* renderer) {
  const Point centre = slice.centre();
  double halfHeight = 0;
  for (Point corner : slice.corners()) {
    vtkMath::Subtract(corner.data(), centre.data(), corner.data());
    halfHeight = std::max(
        {halfHeight, vtkMath::Dot(corner.data(), slice.up.data()),
         vtkMath::Dot(corner.data(), slice.right.data()) / renderer->GetTiledAspectRatio()});
  }
  const double distance = 4 * halfHeight;
  const Point normal = slice.normal();
  Point focus{};
  Point eye{};
  for (int axis = 0; axis < 3; ++axis) {
    focus[axis] = centre[axis] + this->Pan[0] * slice.right[axis] + this->Pan[1] * slice.up[axis];
    eye[axis] = focus[axis] + distance * normal[axis];
  }
  vtkCamera* camera = renderer->GetActiveCamera();
  camera->ParallelProjectionOn();
  camera->SetParallelScale(viewOverSlice * halfHeight / this->Zoom);
  camera->SetFocalPoint(focus.data());
  camera->SetPosition(eye.data());
  camera->SetViewUp(slice.up.data());
  camera->SetClippingRange(distance / 2, 2 * distance);
}
