#include "Filters/Support/Outputs.h"

#include "Filters/Support/Conversions.h"
#include "Filters/Support/Extents.h"

#include <vtkCellData.h>
#include <vtkFlyingEdges2D.h>
#include <vtkFlyingEdges3D.h>
#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

namespace eikonal::filters {
namespace {

void fillPolyData(PolyData given, vtkPolyData* output) {
  const vtkNew<vtkPoints> points;
  points->SetData(toVtk(Array::of(std::move(given.points), "Points", 3)));
  output->SetPoints(points);
  const vtkNew<vtkCellArray> cells;
  cells->SetData(toVtk(Array::of(std::move(given.offsets), "Offsets")),
                 toVtk(Array::of(std::move(given.corners), "Connectivity")));
  constexpr std::array setters{&vtkPolyData::SetVerts, &vtkPolyData::SetLines,
                               &vtkPolyData::SetPolys};
  (output->*setters.at(given.dimension))(cells);
  addArrays(given.pointArrays, output->GetPointData());
  addArrays(given.cellArrays, output->GetCellData());
  addFields(given.fields, output->GetFieldData());
}

template <typename Filter>
vtkSmartPointer<vtkPolyData> contourWith(Filter& filter, const Image& image, double level) {
  filter.SetInputData(toVtk(image));
  filter.SetValue(0, level);
  filter.ComputeScalarsOff();
  filter.Update();
  return filter.GetOutput();
}

} // namespace

Messages messagesOf(vtkAlgorithm* filter, bool warns, std::function<void()> onProgress) {
  return {[filter, warns](const std::string& message) {
            if (warns) {
              vtkWarningWithObjectMacro(filter, << message);
            }
          },
          [filter, onProgress = std::move(onProgress)](double fraction) {
            filter->UpdateProgress(std::max(filter->GetProgress(), fraction));
            if (onProgress) {
              onProgress();
            }
            return !filter->CheckAbort();
          }};
}

void addTo(vtkImageData* image, Additions added) {
  if (!added.arrays.empty()) {
    added.arrays.front() = added.arrays.front().with(Role::Scalars);
  }
  addArrays(added.arrays, attributesOf(image, added.association));
  addFields(added.fields, image->GetFieldData());
}

void fillOutputs(Result result, vtkImageData* input, vtkInformationVector* outputs) {
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port) {
    vtkDataObject::GetData(outputs, port)->GetFieldData()->Initialize();
  }
  vtkDataObject::GetData(outputs, 0)->GetFieldData()->PassData(input->GetFieldData());
  int port = 0;
  if (result.image) {
    vtkImageData* image = vtkImageData::GetData(outputs, port++);
    image->ShallowCopy(input);
    addTo(image, std::move(*result.image));
  }
  if (result.polyData) {
    fillPolyData(std::move(*result.polyData), vtkPolyData::GetData(outputs, port++));
  }
  for (const Array& column : result.table) {
    vtkTable::GetData(outputs, port)->AddColumn(toVtk(column));
  }
}

Contour flyingEdges(const Image& image, double level, bool withNormals) {
  const bool isFlat = image.points.size(2) == 1;
  const vtkNew<vtkFlyingEdges3D> inVolume;
  inVolume->SetComputeNormals(withNormals ? 1 : 0);
  const vtkSmartPointer<vtkPolyData> found =
      isFlat ? contourWith(*vtkNew<vtkFlyingEdges2D>(), image, level)
             : contourWith(*inVolume, image, level);
  if (found->GetNumberOfPoints() == 0) {
    return {};
  }
  return {arrayOf(found->GetPoints()->GetData()),
          arrayOf((isFlat ? found->GetLines() : found->GetPolys())->GetConnectivityArray()),
          withNormals ? arrayOf(found->GetPointData()->GetNormals()) : Array()};
}

} // namespace eikonal::filters
