#include "Filters/Blocks/EachGrid.h"

#include "Core/Filters/Blocks/Grids.h"
#include "Filters/Parallel/Requests.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/Extents.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>

#include <list>

namespace eikonal::filters {
namespace {

using Outputs = std::vector<vtkSmartPointer<vtkDataObject>>;

/// An empty data object for each output, with an image in place of a composite data set.
Outputs plainOutputs(vtkInformationVector* outputs) {
  Outputs plain;
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port) {
    vtkDataObject* output = vtkDataObject::GetData(outputs, port);
    plain.push_back(vtk::TakeSmartPointer(
        output->IsA("vtkCompositeDataSet") != 0 ? vtkImageData::New() : output->NewInstance()));
  }
  return plain;
}

bool isNew(vtkAbstractArray* array, vtkFieldData* before) {
  for (int i = 0; i < before->GetNumberOfArrays(); ++i) {
    if (before->GetAbstractArray(i) == array) {
      return false;
    }
  }
  return true;
}

/// One block's part of the arrays, and the field data, that `result` has and `joined` has not.
vtkSmartPointer<vtkImageData> additionsTo(const BlockGrid::Block& block, const BlockGrid& grid,
                                          vtkImageData* joined, vtkImageData* result) {
  const ImagePtr made = imageOf(result);
  auto additions = vtkSmartPointer<vtkImageData>::New();
  setPoints(additions, block.image->points);
  for (const Association association : {Association::Points, Association::Cells}) {
    for (const Array& array : made->voxelArrays(association)) {
      if (isNew(toVtk(array), attributesOf(joined, association)) &&
          !grid.voxels(block.points, association).empty()) {
        addArrays({grid.partOf(array, association, block)}, attributesOf(additions, association));
      }
    }
  }
  vtkFieldData* fields = result->GetFieldData();
  for (int i = 0; i < fields->GetNumberOfArrays(); ++i) {
    if (isNew(fields->GetAbstractArray(i), joined->GetFieldData())) {
      additions->GetFieldData()->AddArray(fields->GetAbstractArray(i));
    }
  }
  return additions;
}

} // namespace

LeafResults EachGrid::run(const Leaves& leaves, const std::function<void(int)>& compute) const {
  const int portCount = outputs->GetNumberOfInformationObjects();
  LeafResults results(leaves.images.size());
  std::vector<Outputs> parts(portCount);
  const auto runOn = [&](int number, int gridCount, const BlockGrid& grid, const ImagePtr& image) {
    const vtkSmartPointer<vtkImageData> joined = toVtk(*image);
    joined->GetFieldData()->ShallowCopy(
        leaves.images[grid.blocks().front().number]->GetFieldData());
    joined->GetFieldData()->PassData(vtkDataObject::GetData(input)->GetFieldData());

    const Outputs plain = plainOutputs(outputs);
    {
      std::list<StandIn> standIns;
      standIns.emplace_back(input, joined);
      for (int port = 0; port < portCount; ++port) {
        standIns.emplace_back(outputs->GetInformationObject(port), plain[port]);
      }
      compute(number);
    }
    for (int port = 0; port < portCount; ++port) {
      auto* result = vtkImageData::SafeDownCast(plain[port]);
      if (result == nullptr) {
        parts[port].push_back(plain[port]);
      } else if (result->GetNumberOfPoints() > 0) {
        for (const BlockGrid::Block& block : grid.blocks()) {
          messages.monitor().poll();
          results.additions[block.number] = additionsTo(block, grid, joined, result);
        }
        if (gridCount == 1) {
          results.fields = results.additions[grid.blocks().front().number]->GetFieldData();
        }
      }
    }
  };
  forEachGrid({leaves.forCore(), leaves.otherCount, choicesOf(filter), portCount == 0, isFirstPass},
              messages, runOn);
  for (int port = 0; port < portCount; ++port) {
    if (!parts[port].empty()) {
      concatenate(parts[port], vtkDataObject::GetData(outputs, port));
    }
  }
  return results;
}

} // namespace eikonal::filters
