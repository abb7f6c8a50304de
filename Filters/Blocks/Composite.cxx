#include "Filters/Blocks/Composite.h"

#include "Filters/Support/Conversions.h"
#include "Filters/Support/RectilinearGrids.h"

#include <vtkAppendPolyData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkPolyData.h>
#include <vtkRectilinearGrid.h>
#include <vtkTable.h>

#include <algorithm>

namespace eikonal::filters {
namespace {

template <typename Visit>
void forEachLeaf(vtkCompositeDataSet* data, Visit visit) {
  const auto leaf = vtk::TakeSmartPointer(data->NewIterator());
  for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem()) {
    visit(leaf.Get());
  }
}

void addAll(vtkFieldData* from, vtkFieldData* to) {
  for (int i = 0; i < from->GetNumberOfArrays(); ++i) {
    to->AddArray(from->GetAbstractArray(i));
  }
}

template <typename Data>
vtkSmartPointer<Data> shallowCopyOf(Data* data) {
  auto copy = vtk::TakeSmartPointer(data->NewInstance());
  copy->ShallowCopy(data);
  return copy;
}

vtkSmartPointer<vtkImageData> withAdditions(vtkImageData* image, vtkImageData* additions) {
  if (additions == nullptr) {
    return vtk::TakeSmartPointer(image->NewInstance());
  }
  auto block = shallowCopyOf(image);
  for (const int association : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    addAll(additions->GetAttributes(association), block->GetAttributes(association));
    if (vtkDataArray* scalars = additions->GetAttributes(association)->GetScalars()) {
      block->GetAttributes(association)->SetActiveScalars(scalars->GetName());
    }
  }
  addAll(additions->GetFieldData(), block->GetFieldData());
  return block;
}

/// Puts the tuples of each array after those of its namesake.
void appendTuples(vtkFieldData* from, vtkFieldData* to) {
  for (int i = 0; i < from->GetNumberOfArrays(); ++i) {
    vtkAbstractArray* array = from->GetAbstractArray(i);
    if (vtkAbstractArray* longer = to->GetAbstractArray(array->GetName())) {
      longer->InsertTuples(longer->GetNumberOfTuples(), array->GetNumberOfTuples(), 0, array);
    } else {
      const auto copy = vtk::TakeSmartPointer(array->NewInstance());
      copy->DeepCopy(array);
      copy->SetName(array->GetName());
      to->AddArray(copy);
    }
  }
}

} // namespace

Leaves Leaves::of(vtkCompositeDataSet* data) {
  Leaves leaves;
  forEachLeaf(data, [&](vtkCompositeDataIterator* at) {
    vtkDataObject* leaf = at->GetCurrentDataObject();
    if (auto* image = vtkImageData::SafeDownCast(leaf)) {
      leaves.images.emplace_back(image);
    } else if (auto* grid = vtkRectilinearGrid::SafeDownCast(leaf)) {
      leaves.images.push_back(evenImageOf(grid, endsOf(grid)));
    } else {
      leaves.images.push_back(vtkSmartPointer<vtkImageData>::New());
      auto* dataSet = vtkDataSet::SafeDownCast(leaf);
      leaves.otherCount += dataSet == nullptr || dataSet->GetNumberOfPoints() > 0 ? 1 : 0;
    }
  });
  return leaves;
}

Images Leaves::forCore() const {
  Images converted(images.size());
  std::transform(images.begin(), images.end(), converted.begin(), imageOf);
  return converted;
}

LeafResults::LeafResults(std::size_t leafCount)
    : additions(leafCount), fields(vtkSmartPointer<vtkFieldData>::New()) {}

void fillLeaves(vtkCompositeDataSet* input, const Leaves& leaves, const LeafResults& results,
                vtkCompositeDataSet* output) {
  output->CopyStructure(input);
  std::size_t number = 0;
  forEachLeaf(input, [&](vtkCompositeDataIterator* at) {
    vtkDataObject* leaf = at->GetCurrentDataObject();
    if (leaf->IsA("vtkImageData") != 0 || leaf->IsA("vtkRectilinearGrid") != 0) {
      output->SetDataSet(at, withAdditions(leaves.images[number], results.additions[number]));
    } else {
      output->SetDataSet(at, shallowCopyOf(leaf));
    }
    ++number;
  });
  output->GetFieldData()->ShallowCopy(input->GetFieldData());
  addAll(results.fields, output->GetFieldData());
}

void concatenate(const std::vector<vtkSmartPointer<vtkDataObject>>& parts, vtkDataObject* output) {
  if (parts.size() == 1) {
    output->ShallowCopy(parts.front());
    return;
  }
  const vtkNew<vtkFieldData> fields;
  const vtkNew<vtkAppendPolyData> polygons;
  for (vtkDataObject* part : parts) {
    appendTuples(part->GetFieldData(), fields);
    if (auto* table = vtkTable::SafeDownCast(part)) {
      appendTuples(table->GetRowData(), vtkTable::SafeDownCast(output)->GetRowData());
    } else {
      polygons->AddInputDataObject(part);
    }
  }
  if (polygons->GetNumberOfInputConnections(0) > 0) {
    polygons->Update();
    output->ShallowCopy(polygons->GetOutput());
  }
  output->SetFieldData(fields);
}

} // namespace eikonal::filters
