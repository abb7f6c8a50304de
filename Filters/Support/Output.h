#pragma once

#include "Core/Solution.h"
#include "Filters/Support/Geometry.h"
#include "Filters/Support/NewArray.h"

#include <vtkAOSDataArrayTemplate.h>
#include <vtkSmartPointer.h>

class vtkDataObject;

namespace eikonal::filters {

/// Hands a buffer's memory to a VTK array, without a copy.
template <typename T>
vtkSmartPointer<vtkDataArray> toArray(Buffer<T> values, const char* name, int components = 1) {
  auto array = newArray(vtkTypeTraits<T>::VTK_TYPE_ID);
  array->SetName(name);
  array->SetNumberOfComponents(components);
  const Index size = values.size();
  array->SetVoidArray(values.release(), size, 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  return array;
}

/// Adds arrays to an image. The first becomes the active scalars, and the array that was active
/// stays in the image.
void addArrays(vtkImageData* image, Association association,
               const std::vector<vtkSmartPointer<vtkDataArray>>& arrays);

/// `ArrivalTime`, `Reached`, and `Label` and `ArrivalGradient` if the solution has them.
template <typename Real>
std::vector<vtkSmartPointer<vtkDataArray>> arraysOf(Solution<Real> solution,
                                                    const Geometry& geometry, Monitor& monitor);

/// Sets an array of one value in the field data.
void setFieldValue(vtkDataObject* data, const char* name, const std::string& value);
void setFieldValue(vtkDataObject* data, const char* name, double value);
void setFieldValue(vtkDataObject* data, const char* name, Index value);

/// Sets `SolverUsed`, `SolveSeconds`, `ReachedCount` and the counts of the solver's work.
void describeSolve(vtkDataObject* data, const char* solver, double seconds, Index reachedCount,
                   const Work& work);

} // namespace eikonal::filters
