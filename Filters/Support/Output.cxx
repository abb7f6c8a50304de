#include "Filters/Support/Output.h"

#include "Core/Runtime/Threads.h"

#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkImageData.h>
#include <vtkStringArray.h>

namespace eikonal::filters {
namespace {

template <typename Array, typename Value>
void setSingleValue(vtkDataObject* data, const char* name, const Value& value) {
  const vtkNew<Array> array;
  array->SetName(name);
  array->InsertNextValue(value);
  data->GetFieldData()->AddArray(array);
}

template <typename Real>
void turnToWorldAxes(Buffer<Real>& vectors, const Geometry& geometry, Monitor& monitor) {
  forVoxels({0, vectors.size() / 3}, monitor, [&](Range part) {
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      Real* vector = &vectors[3 * voxel];
      const Point turned = geometry.toWorldAxes({vector[0], vector[1], vector[2]});
      std::copy(turned.begin(), turned.end(), vector);
    }
  });
}

} // namespace

void addArrays(vtkImageData* image, Association association,
               const std::vector<vtkSmartPointer<vtkDataArray>>& arrays) {
  vtkDataSetAttributes* attributes = image->GetAttributes(
      association == Association::Cells ? vtkDataObject::CELL : vtkDataObject::POINT);
  for (const auto& array : arrays) {
    attributes->AddArray(array);
  }
  attributes->SetActiveScalars(arrays.front()->GetName());
}

template <typename Real>
std::vector<vtkSmartPointer<vtkDataArray>> arraysOf(Solution<Real> solution,
                                                    const Geometry& geometry, Monitor& monitor) {
  std::vector arrays{toArray(std::move(solution.times), "ArrivalTime"),
                     toArray(std::move(solution.reached), "Reached")};
  if (!solution.labels.empty()) {
    arrays.push_back(toArray(std::move(solution.labels), "Label"));
  }
  if (!solution.gradient.empty()) {
    turnToWorldAxes(solution.gradient, geometry, monitor);
    arrays.push_back(toArray(std::move(solution.gradient), "ArrivalGradient", 3));
  }
  return arrays;
}

template std::vector<vtkSmartPointer<vtkDataArray>> arraysOf(Solution<float>, const Geometry&,
                                                             Monitor&);
template std::vector<vtkSmartPointer<vtkDataArray>> arraysOf(Solution<double>, const Geometry&,
                                                             Monitor&);

void setFieldValue(vtkDataObject* data, const char* name, const std::string& value) {
  setSingleValue<vtkStringArray>(data, name, value);
}

void setFieldValue(vtkDataObject* data, const char* name, double value) {
  setSingleValue<vtkDoubleArray>(data, name, value);
}

void setFieldValue(vtkDataObject* data, const char* name, Index value) {
  setSingleValue<vtkIdTypeArray>(data, name, value);
}

void describeSolve(vtkDataObject* data, const char* solver, double seconds, Index reachedCount,
                   const Work& work) {
  setFieldValue(data, "SolverUsed", solver);
  setFieldValue(data, "SolveSeconds", seconds);
  setFieldValue(data, "ReachedCount", reachedCount);
  setFieldValue(data, "Updates", work.updates);
  setFieldValue(data, "QueueOperations", work.queueOperations);
  setFieldValue(data, "Sweeps", work.sweeps);
  setFieldValue(data, "Tiles", work.tiles);
  setFieldValue(data, "TileVisits", work.tileVisits);
}

} // namespace eikonal::filters
