#include "Filters/Parallel/GatherBlocks.h"

#include "Filters/Parallel/Arrays.h"
#include "Filters/Support/Extents.h"

#include <vtkDataSetAttributes.h>
#include <vtkUnsignedCharArray.h>

namespace eikonal::filters {
namespace {

/// Hands an image with its number arrays from one rank to another. All ranks call this together,
/// but only the sender's `image` counts, and only the receiver's result. Null stands for no points.
vtkSmartPointer<vtkImageData> handOver(ProcessGroup& group, int from, int to, vtkImageData* image,
                                       Monitor& monitor) {
  if (from == to) {
    return image;
  }
  const vtkNew<vtkImageData> none;
  vtkImageData* source = group.rank() == from && image != nullptr ? image : none.Get();
  const Box points = group.share(boxOfPoints(source))[from];
  if (points.empty()) {
    return nullptr;
  }
  auto copy = vtkSmartPointer<vtkImageData>::New();
  setPoints(copy, points);
  setFrame(copy, group.share(frameOf(source))[from]);
  shareFieldData(group, from, source->GetFieldData(), copy->GetFieldData());
  for (const Association association : {Association::Points, Association::Cells}) {
    std::vector<Box> held(group.size());
    std::vector<Box> wanted(group.size());
    held[from] = wanted[to] = association == Association::Cells ? cellsBetween(points) : points;
    vtkDataSetAttributes* attributes = attributesOf(source, association);
    std::vector<vtkDataArray*> arrays = voxelArrays(attributes, held[from]);
    if (vtkDataArray* ghosts = attributes->GetGhostArray();
        ghosts != nullptr && ghosts->GetNumberOfValues() == held[from].voxelCount()) {
      arrays.push_back(ghosts);
    }
    moveArrays(group, from, arrays, attributes->GetScalars(), held, wanted,
               attributesOf(copy, association), monitor);
  }
  return copy;
}

/// Calls `visit(rank, number)` for each leaf of each rank.
template <typename Visit>
void forLeavesOfRanks(ProcessGroup& group, const Leaves& own, Visit visit) {
  const std::vector<std::size_t> counts = group.share(own.images.size());
  for (int rank = 0; rank < group.size(); ++rank) {
    for (std::size_t number = 0; number < counts[rank]; ++number) {
      visit(rank, number);
    }
  }
}

} // namespace

Leaves gatherLeaves(ProcessGroup& group, const Leaves& own, Monitor& monitor) {
  Leaves all;
  all.otherCount = group.sum(own.otherCount);
  forLeavesOfRanks(group, own, [&](int rank, std::size_t number) {
    const auto image = handOver(group, rank, 0,
                                rank == group.rank() ? own.images[number].Get() : nullptr, monitor);
    if (group.rank() == 0) {
      all.images.push_back(image != nullptr ? image : vtkSmartPointer<vtkImageData>::New());
    }
  });
  return all;
}

LeafResults scatterResults(ProcessGroup& group, const Leaves& own, const LeafResults& all,
                           Monitor& monitor) {
  LeafResults results(own.images.size());
  std::size_t next = 0;
  forLeavesOfRanks(group, own, [&](int rank, std::size_t number) {
    const auto additions = handOver(
        group, 0, rank, group.rank() == 0 ? all.additions[next++].Get() : nullptr, monitor);
    if (rank == group.rank()) {
      results.additions[number] = additions;
    }
  });
  shareFieldData(group, 0, all.fields, results.fields);
  return results;
}

} // namespace eikonal::filters
