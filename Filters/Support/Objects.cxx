#include "Filters/Support/Objects.h"

#include "Core/Segmentation/Region.h"
#include "Core/Speed/Gaussian.h"
#include "Filters/Support/Output.h"

#include <vtkAppendPolyData.h>
#include <vtkCellData.h>
#include <vtkFlyingEdges3D.h>
#include <vtkImageData.h>
#include <vtkMath.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

namespace eikonal::filters {
namespace {

template <typename Visit>
void forEachVoxel(View<const Index> voxels, const Grid& grid, Monitor& monitor, Visit visit) {
  for (Index n = 0; n < voxels.size(); ++n) {
    if (n % 65536 == 0) {
      monitor.poll();
    }
    visit(grid.coordinates(voxels[n]));
  }
}

/// Above a half in the object and below it elsewhere, with the steps of the voxels eased. The rim
/// of empty voxels closes the surface at the image's border too.
vtkSmartPointer<vtkImageData> levelsOf(View<const Index> voxels, const Grid& grid,
                                       Monitor& monitor) {
  segmentation::Box box;
  forEachVoxel(voxels, grid, monitor,
               [&](const auto& at) { box = box.joined(segmentation::Box::of(at)); });
  auto image = vtkSmartPointer<vtkImageData>::New();
  Grid rimmed{3};
  for (int axis = 0; axis < 3; ++axis) {
    rimmed.spacing[axis] = box.size(axis) > 1 ? 1 : 100; // Smoothing would thin a single layer.
    --box.first[axis];
    ++box.last[axis];
    rimmed.size[axis] = box.size(axis);
  }
  image->SetExtent(box.first[0], box.last[0] - 1, box.first[1], box.last[1] - 1, box.first[2],
                   box.last[2] - 1);
  image->SetSpacing(grid.spacing.data());

  std::vector<float> inside(box.voxelCount());
  forEachVoxel(voxels, grid, monitor, [&](const auto& at) { inside[box.index(at)] = 1; });
  Buffer<float> levels = gaussian(rimmed, inside, 0.7, monitor);
  for (Index n = 0; n < levels.size(); ++n) {
    levels[n] = inside[n] > 0 ? std::max(levels[n], 0.58F) : std::min(levels[n], 0.48F);
  }
  image->GetPointData()->SetScalars(toArray(std::move(levels), "Level"));
  return image;
}

void moveToWorld(vtkPolyData* surface, const Geometry& geometry) {
  const Grid& grid = geometry.grid();
  vtkDataArray* normals = surface->GetPointData()->GetNormals();
  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints(surface->GetNumberOfPoints());
  for (vtkIdType n = 0; n < surface->GetNumberOfPoints(); ++n) {
    Point point{};
    surface->GetPoint(n, point.data());
    const Position position{point[0] / grid.spacing[0], point[1] / grid.spacing[1],
                            point[2] / grid.spacing[2]};
    points->SetPoint(n, geometry.toWorld(position).data());
    normals->GetTuple(n, point.data());
    normals->SetTuple(n, geometry.toWorldAxes(point).data());
  }
  surface->SetPoints(points);

  const bool mirrors = vtkMath::Determinant3x3(geometry.toWorldAxes({1, 0, 0}).data(),
                                               geometry.toWorldAxes({0, 1, 0}).data(),
                                               geometry.toWorldAxes({0, 0, 1}).data()) < 0;
  for (vtkIdType n = 0; mirrors && n < surface->GetNumberOfPolys(); ++n) {
    surface->GetPolys()->ReverseCellAtId(n);
  }
}

vtkSmartPointer<vtkDataArray> labelArray(Label label, Index size) {
  Buffer<Label> labels(size);
  std::fill(labels.begin(), labels.end(), label);
  return toArray(std::move(labels), "Label");
}

template <typename Value, typename ValueOf>
vtkSmartPointer<vtkDataArray> columnOf(const std::vector<ObjectVoxels>& objects, const char* name,
                                       ValueOf valueOf) {
  Buffer<Value> values(static_cast<Index>(objects.size()));
  std::transform(objects.begin(), objects.end(), values.begin(), valueOf);
  return toArray(std::move(values), name);
}

} // namespace

vtkSmartPointer<vtkPolyData> surfacesOf(const std::vector<ObjectVoxels>& objects,
                                        const Geometry& geometry, Monitor& monitor) {
  const vtkNew<vtkAppendPolyData> all;
  all->AddInputData(vtkNew<vtkPolyData>());
  for (const ObjectVoxels& object : objects) {
    if (object.voxels.empty()) {
      continue;
    }
    const vtkNew<vtkFlyingEdges3D> contour;
    contour->SetInputData(levelsOf(object.voxels, geometry.grid(), monitor));
    contour->SetValue(0, 0.5);
    contour->ComputeScalarsOff();
    contour->Update();
    vtkPolyData* surface = contour->GetOutput();
    monitor.poll();
    moveToWorld(surface, geometry);
    surface->GetPointData()->SetScalars(labelArray(object.label, surface->GetNumberOfPoints()));
    surface->GetCellData()->AddArray(labelArray(object.label, surface->GetNumberOfCells()));
    all->AddInputData(surface);
  }
  all->Update();
  return all->GetOutput();
}

vtkSmartPointer<vtkTable> tableOf(const std::vector<ObjectVoxels>& objects,
                                  const Geometry& geometry) {
  auto table = vtkSmartPointer<vtkTable>::New();
  table->AddColumn(columnOf<Label>(objects, "Label", [](auto& object) { return object.label; }));
  table->AddColumn(columnOf<vtkIdType>(objects, "VoxelCount",
                                       [](auto& object) { return object.voxels.size(); }));
  table->AddColumn(columnOf<double>(objects, "Volume", [&](auto& object) {
    return static_cast<double>(object.voxels.size()) * geometry.voxelVolume();
  }));
  table->AddColumn(columnOf<double>(objects, "MeanIntensity",
                                    [](auto& object) { return object.meanIntensity; }));
  return table;
}

} // namespace eikonal::filters
