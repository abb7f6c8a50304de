#include "Filters/Blocks/EachGrid.h"

#include "Filters/Blocks/Join.h"
#include "Filters/Parallel/Requests.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>

#include <list>

namespace eikonal::filters {
namespace {

using Outputs = std::vector<vtkSmartPointer<vtkDataObject>>;

std::vector<BlockGrid> gridsOf(vtkAlgorithm* filter, const Images& blocks) {
  const auto first = std::find_if(blocks.begin(), blocks.end(),
                                  [](auto& block) { return block->GetNumberOfPoints() > 0; });
  return BlockGrid::sort(
      blocks, likelyField(filter, first != blocks.end() ? first->Get() : nullptr).association);
}

std::string describePlace(const BlockGrid& grid) {
  const double* bounds = grid.outline()->GetBounds();
  return text("from ", describe({bounds[0], bounds[2], bounds[4]}), " to ",
              describe({bounds[1], bounds[3], bounds[5]}));
}

/// Joining drops an array that some blocks lack, and the filter might then pick another.
void checkArraysOfBlocks(vtkAlgorithm* filter, const BlockGrid& grid, vtkImageData* joined) {
  const Field main = likelyField(filter, joined);
  const std::vector<std::string> chosen = chosenNames(filter);
  for (const BlockGrid::Block& block : grid.blocks()) {
    const Field own = likelyField(filter, block.image);
    if (own && !(main && own.name() == main.name() && own.association == main.association)) {
      throw Error("A block would use the array \"", own.name(), "\", which another block lacks or ",
                  "does not have as its active scalars. Choose an array that all blocks have.");
    }
    for (const std::string& name : chosen) {
      if (hasArray(block.image, name) && !hasArray(joined, name)) {
        throw Error("Only some blocks have the array \"", name,
                    "\". Choose an array that all blocks have.");
      }
    }
  }
}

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

void checkGrids(const EachGrid& each, const Leaves& leaves, std::size_t gridCount) {
  if (gridCount == 0) {
    throw Error("No block of the input is an image with at least one voxel. ",
                "Give the filter images, or apply Resample To Image first.");
  }
  if (gridCount > 1 && each.outputs->GetNumberOfInformationObjects() == 0) {
    throw Error("The blocks lie on ", gridCount, " different grids, and a file holds one image. ",
                "Apply Extract Block or Resample To Image first.");
  }
  if (each.isFirstPass && leaves.otherCount > 0) {
    each.messages.warn(leaves.otherCount,
                       leaves.otherCount == 1 ? " block is not an image, and takes"
                                              : " blocks are not images, and take",
                       " no part.");
  }
  if (each.isFirstPass && gridCount > 1) {
    each.messages.warn("The blocks lie on ", gridCount, " different grids, which are solved each ",
                       "alone: no front crosses between them. Resample To Image makes them one.");
  }
}

} // namespace

LeafResults EachGrid::run(const Leaves& leaves, const std::function<void(int)>& compute) const {
  const std::vector<BlockGrid> grids = gridsOf(filter, leaves.images);
  checkGrids(*this, leaves, grids.size());

  const int portCount = outputs->GetNumberOfInformationObjects();
  LeafResults results(leaves.images.size());
  std::vector<Outputs> parts(portCount);
  const auto runOn = [&](const BlockGrid& grid) {
    const vtkSmartPointer<vtkImageData> joined = joinBlocks(grid, messages.monitor());
    vtkFieldData* common = vtkDataObject::GetData(input)->GetFieldData();
    joined->GetFieldData()->PassData(common);
    checkArraysOfBlocks(filter, grid, joined);
    const Field main = likelyField(filter, joined);
    if (const Index count = countOverruled(grid, main, messages.monitor()); count > 0) {
      messages.warn("The blocks overlap, and differ in ", count, count == 1 ? " value" : " values",
                    " of \"", main.name(), "\". The last block counts there.");
    }

    const Outputs plain = plainOutputs(outputs);
    {
      std::list<StandIn> standIns;
      standIns.emplace_back(input, joined);
      for (int port = 0; port < portCount; ++port) {
        standIns.emplace_back(outputs->GetInformationObject(port), plain[port]);
      }
      compute(static_cast<int>(&grid - grids.data()));
    }
    for (int port = 0; port < portCount; ++port) {
      auto* image = vtkImageData::SafeDownCast(plain[port]);
      if (image == nullptr) {
        parts[port].push_back(plain[port]);
      } else if (image->GetNumberOfPoints() > 0) {
        for (const BlockGrid::Block& block : grid.blocks()) {
          messages.monitor().poll();
          results.additions[block.number] = additionsTo(block, grid, joined, image);
        }
        if (grids.size() == 1) {
          results.fields = results.additions[grid.blocks().front().number]->GetFieldData();
        }
      }
    }
  };

  std::vector<std::pair<const BlockGrid*, std::string>> failures;
  for (const BlockGrid& grid : grids) {
    try {
      runOn(grid);
    } catch (const Error& error) {
      failures.emplace_back(&grid, error.what());
    }
  }
  if (failures.size() == grids.size()) {
    throw Error(failures.front().second);
  }
  for (const auto& [grid, cause] : failures) {
    messages.warn("The blocks ", describePlace(*grid), " have no result. ", cause);
  }
  for (int port = 0; port < portCount; ++port) {
    if (!parts[port].empty()) {
      concatenate(parts[port], vtkDataObject::GetData(outputs, port));
    }
  }
  return results;
}

vtkSmartPointer<vtkImageData> joinFirstGrid(vtkAlgorithm* filter, const Images& blocks) {
  const std::vector<BlockGrid> grids = gridsOf(filter, blocks);
  Monitor monitor;
  return grids.empty() ? vtkSmartPointer<vtkImageData>::New() : joinBlocks(grids.front(), monitor);
}

} // namespace eikonal::filters
