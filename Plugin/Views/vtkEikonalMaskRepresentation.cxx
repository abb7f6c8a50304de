#include "vtkEikonalMaskRepresentation.h"

#include "Filters/Support/Palette.h"
#include "Slice.h"

#include <vtkActor.h>
#include <vtkCellArray.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkUnsignedCharArray.h>

#include <cmath>
#include <map>

using namespace eikonal::views;

vtkStandardNewMacro(vtkEikonalMaskRepresentation);

namespace {

/// Lines or polygons on a slice, each in its label's colour.
class Shapes {
public:
  Shapes(const Slice& slice, const std::vector<double>& chosen) : slice_(slice), chosen_(chosen) {
    points_->SetDataTypeToDouble();
    colours_->SetNumberOfComponents(3);
  }

  /// Corner (0, 0) is the first of the first voxel.
  void add(int label, std::initializer_list<std::array<int, 2>> corners) {
    if (palette_.count(label) == 0) {
      palette_[label] = eikonal::filters::colourOfLabel(label, chosen_);
    }
    const auto [red, green, blue] = palette_[label];
    cells_->InsertNextCell(static_cast<int>(corners.size()));
    for (const auto& [column, row] : corners) {
      cells_->InsertCellPoint(
          points_->InsertNextPoint(slice_.toWorld(column - 0.5, row - 0.5).data()));
      colours_->InsertNextTuple3(std::round(255 * red), std::round(255 * green),
                                 std::round(255 * blue));
    }
  }

  void showIn(vtkActor* actor, void (vtkPolyData::*setCells)(vtkCellArray*)) const {
    const vtkNew<vtkPolyData> shapes;
    shapes->SetPoints(points_);
    (shapes.Get()->*setCells)(cells_);
    shapes->GetPointData()->SetScalars(colours_);
    actor->GetMapper()->SetInputDataObject(shapes);
  }

private:
  const Slice& slice_;
  const std::vector<double>& chosen_;
  std::map<int, Point> palette_;
  vtkNew<vtkPoints> points_;
  vtkNew<vtkCellArray> cells_;
  vtkNew<vtkUnsignedCharArray> colours_;
};

/// It is 0 outside the slice.
int labelAt(const Slice& slice, int column, int row) {
  const bool isInside = column >= 0 && column < slice.width() && row >= 0 && row < slice.height();
  const double value = isInside ? slice.value(column, row) : 0;
  return std::abs(value) <= VTK_INT_MAX ? static_cast<int>(value) : 0;
}

/// Each run of one label in a row gives a rectangle, and the edges where another label begins.
void traceRow(const Slice& slice, int row, Shapes& fill, Shapes& outline) {
  for (int first = 0, last = 0; first < slice.width(); first = last) {
    const int label = labelAt(slice, first, row);
    for (; last < slice.width() && labelAt(slice, last, row) == label; ++last) {
      for (const int side : {0, 1}) {
        if (label != 0 && labelAt(slice, last, row + 2 * side - 1) != label) {
          outline.add(label, {{last, row + side}, {last + 1, row + side}});
        }
      }
    }
    if (label != 0) {
      outline.add(label, {{first, row}, {first, row + 1}});
      outline.add(label, {{last, row}, {last, row + 1}});
      fill.add(label, {{first, row}, {last, row}, {last, row + 1}, {first, row + 1}});
    }
  }
}

} // namespace

vtkEikonalMaskRepresentation::vtkEikonalMaskRepresentation() {
  this->Outline->GetProperty()->SetLineWidth(2);
  for (vtkActor* actor : {this->Fill.Get(), this->Outline.Get()}) {
    actor->SetMapper(vtkNew<vtkPolyDataMapper>());
    actor->GetProperty()->LightingOff();
    // This renderer comes last. So the fill needs only blending, and not the passes for
    // translucent surfaces, which are slow without a graphics card.
    actor->ForceOpaqueOn();
    this->AddProp(actor, vtkPVRenderView::NON_COMPOSITED_RENDERER);
  }
}

vtkEikonalMaskRepresentation::~vtkEikonalMaskRepresentation() = default;

void vtkEikonalMaskRepresentation::AddToSegmentColors(double number) {
  this->SegmentColors.push_back(number);
  this->Modified();
}

void vtkEikonalMaskRepresentation::ClearSegmentColors() {
  this->SegmentColors.clear();
  this->Modified();
}

void vtkEikonalMaskRepresentation::Draw(const Slice& slice, bool isNew, vtkPVRenderView* /*view*/) {
  if (!isNew && this->GetMTime() < this->DrawTime) {
    return;
  }
  Shapes fill(slice, this->SegmentColors);
  Shapes outline(slice, this->SegmentColors);
  for (int row = 0; row < slice.height(); ++row) {
    traceRow(slice, row, fill, outline);
  }
  fill.showIn(this->Fill, &vtkPolyData::SetPolys);
  outline.showIn(this->Outline, &vtkPolyData::SetLines);
  this->Fill->GetProperty()->SetOpacity(this->FillOpacity);

  // Shapes at one depth would show through each other in patches. A hundredth of a voxel is enough.
  const double lift = slice.spacing(slice.axes[0]) / 100;
  const auto [x, y, z] = slice.normal();
  this->Fill->SetPosition(lift * x, lift * y, lift * z);
  this->Outline->SetPosition(2 * lift * x, 2 * lift * y, 2 * lift * z);
  this->DrawTime.Modified();
}
