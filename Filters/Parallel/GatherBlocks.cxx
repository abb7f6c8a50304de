#include "Filters/Parallel/GatherBlocks.h"

#include "Filters/Parallel/Arrays.h"
#include "Filters/Support/Extents.h"
#include "Filters/Support/Field.h"

#include <vtkDataSetAttributes.h>
#include <vtkUnsignedCharArray.h>

namespace eikonal::filters {
namespace {

/// Hands an image with its number arrays from one rank to another. All ranks call this together,
/// but only the sender's `image` counts, and only the receiver's result. Null stands for no points.
vtkSmartPointer<vtkImageData> handOver(Team& team, int from, int to, vtkImageData* image,
                                       Monitor& monitor) {
  if (from == to) {
    return image;
  }
  const vtkNew<vtkImageData> none;
  vtkImageData* source = team.rank() == from && image != nullptr ? image : none.Get();
  const Box points = team.share(boxOfPoints(source))[from];
  if (points.empty()) {
    return nullptr;
  }
  auto copy = vtkSmartPointer<vtkImageData>::New();
  setPoints(copy, points);
  setFrame(copy, team.share(frameOf(source))[from]);
  shareFieldData(team, from, source->GetFieldData(), copy->GetFieldData());
  for (const Association association : {Association::Points, Association::Cells}) {
    std::vector<Box> held(team.size());
    std::vector<Box> wanted(team.size());
    held[from] = wanted[to] = association == Association::Cells ? cellsBetween(points) : points;
    vtkDataSetAttributes* attributes = attributesOf(source, association);
    std::vector<vtkDataArray*> arrays = voxelArrays(attributes, held[from]);
    if (vtkDataArray* ghosts = attributes->GetGhostArray();
        ghosts != nullptr && ghosts->GetNumberOfValues() == held[from].voxelCount()) {
      arrays.push_back(ghosts);
    }
    moveArrays(team, from, arrays, attributes->GetScalars(), held, wanted,
               attributesOf(copy, association), monitor);
  }
  return copy;
}

/// Calls `visit(rank, number)` for each leaf of each rank.
template <typename Visit>
void forLeavesOfRanks(Team& team, const Leaves& own, Visit visit) {
  const std::vector<std::size_t> counts = team.share(own.images.size());
  for (int rank = 0; rank < team.size(); ++rank) {
    for (std::size_t number = 0; number < counts[rank]; ++number) {
      visit(rank, number);
    }
  }
}

} // namespace

Leaves gatherLeaves(Team& team, const Leaves& own, Monitor& monitor) {
  Leaves all;
  all.otherCount = team.sum(own.otherCount);
  forLeavesOfRanks(team, own, [&](int rank, std::size_t number) {
    const auto image =
        handOver(team, rank, 0, rank == team.rank() ? own.images[number].Get() : nullptr, monitor);
    if (team.rank() == 0) {
      all.images.push_back(image != nullptr ? image : vtkSmartPointer<vtkImageData>::New());
    }
  });
  return all;
}

LeafResults scatterResults(Team& team, const Leaves& own, const LeafResults& all,
                           Monitor& monitor) {
  LeafResults results(own.images.size());
  std::size_t next = 0;
  forLeavesOfRanks(team, own, [&](int rank, std::size_t number) {
    const auto additions =
        handOver(team, 0, rank, team.rank() == 0 ? all.additions[next++].Get() : nullptr, monitor);
    if (rank == team.rank()) {
      results.additions[number] = additions;
    }
  });
  shareFieldData(team, 0, all.fields, results.fields);
  return results;
}

} // namespace eikonal::filters
