#include "Filters/Parallel/Gather.h"

#include "Core/Filters/Seeds/Seeds.h"
#include "Filters/Parallel/Arrays.h"
#include "Filters/Support/DataSets.h"
#include "Filters/Support/Extents.h"

#include <vtkDoubleArray.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <set>

namespace eikonal::filters {
namespace {

constexpr std::array associations{Association::Points, Association::Cells};

/// Rank 0 has the whole, and the others have nothing.
std::vector<Box> onFirstRank(const SplitImage& image, Association association) {
  std::vector<Box> boxes(image.group().size());
  boxes.front() = image.whole(association);
  return boxes;
}

/// The piece's ghost flags, with only those that hide a voxel. Null if no rank hides any.
vtkSmartPointer<vtkUnsignedCharArray> hidingFlags(const SplitImage& image,
                                                  Association association) {
  const bool isCells = association == Association::Cells;
  vtkImageData* piece = image.piece();
  vtkUnsignedCharArray* given = attributesOf(piece, association)->GetGhostArray();
  const bool hides =
      given != nullptr && (isCells ? piece->HasAnyBlankCells() : piece->HasAnyBlankPoints());
  if (image.group().sum(hides ? 1 : 0) == 0) {
    return nullptr;
  }
  const unsigned hidden = isCells ? unsigned{vtkDataSetAttributes::HIDDENCELL}
                                  : unsigned{vtkDataSetAttributes::HIDDENPOINT};
  const vtkNew<vtkUnsignedCharArray> flags;
  flags->SetName(vtkDataSetAttributes::GhostArrayName());
  flags->SetNumberOfValues(image.layout(association).held[image.group().rank()].voxelCount());
  for (vtkIdType i = 0; i < flags->GetNumberOfValues(); ++i) {
    flags->SetValue(i, hides ? given->GetValue(i) & hidden : 0);
  }
  return flags;
}

void gatherArrays(const SplitImage& image, Association association, vtkImageData* whole,
                  Monitor& monitor) {
  ProcessGroup& group = image.group();
  const Layout& layout = image.layout(association);
  const auto gather = [&](vtkAbstractArray* array, const ArrayKind& kind) {
    if (!covers(layout.owned, image.whole(association))) {
      throw Error("No rank has a part of \"", kind.name,
                  "\": the pieces of the image leave a gap. ",
                  "Give the ranks extents that cover the image and share their outer points.");
    }
    kind.addTo(attributesOf(whole, association),
               moveArray(group, layout, array, kind, onFirstRank(image, association), monitor));
  };

  vtkDataSetAttributes* attributes = attributesOf(image.piece(), association);
  const std::vector<vtkDataArray*> arrays = voxelArrays(attributes, layout.held[group.rank()]);
  for (const ArrayKind& kind :
       shareKinds(group, image.firstHolder(), kindsOf(arrays, attributes->GetScalars()))) {
    const auto found = std::find_if(arrays.begin(), arrays.end(), [&](vtkDataArray* array) {
      const ArrayKind own = ArrayKind::of(array);
      return own.name == kind.name && own.type == kind.type && own.components == kind.components;
    });
    const bool isMissing = found == arrays.end() && !layout.owned[group.rank()].empty();
    if (group.sum(isMissing ? 1 : 0) == 0) {
      gather(found != arrays.end() ? *found : nullptr, kind);
    }
  }
  if (const auto flags = hidingFlags(image, association)) {
    gather(flags, ArrayKind::of(flags));
  }
}

/// A point of the Seeds input: x, y, z, its time, and its label or else NaN.
using SeedRow = std::array<double, 5>;

std::vector<SeedRow> rowsOf(vtkDataObject* data) {
  std::vector<SeedRow> rows;
  for (const auto& block : dataSetsOf(data)) {
    const bool hasLabels = seedArray(*block, "Label", Association::Points) != nullptr;
    for (const auto& [point, time, label] : seedsOfDataSets({block}, DefaultLabels::AllOne)) {
      rows.push_back({point[0], point[1], point[2], time, hasLabels ? label : std::nan("")});
    }
  }
  return rows;
}

/// Seeds with labels and seeds without need blocks of their own.
void append(vtkMultiBlockDataSet* blocks, const SeedRow& row) {
  const bool hasLabel = !std::isnan(row[4]);
  const unsigned count = blocks->GetNumberOfBlocks();
  auto* block = count > 0 ? vtkPolyData::SafeDownCast(blocks->GetBlock(count - 1)) : nullptr;
  if (block == nullptr || (block->GetPointData()->HasArray("Label") != 0) != hasLabel) {
    const vtkNew<vtkPolyData> next;
    blocks->SetBlock(count, block = next);
    block->SetPoints(vtk::TakeSmartPointer(vtkPoints::New(VTK_DOUBLE)));
    block->GetPointData()->AddArray(ArrayKind{"StartTime", VTK_DOUBLE}.allocate(0));
    if (hasLabel) {
      block->GetPointData()->AddArray(ArrayKind{"Label", VTK_DOUBLE}.allocate(0));
    }
  }
  block->GetPoints()->InsertNextPoint(row.data());
  for (int i = 0; i < block->GetPointData()->GetNumberOfArrays(); ++i) {
    block->GetPointData()->GetArray(i)->InsertNextTuple1(row[3 + i]);
  }
}

} // namespace

vtkSmartPointer<vtkImageData> gatherImage(const SplitImage& image, Monitor& monitor) {
  ProcessGroup& group = image.group();
  if (image.layout(Association::Points).owned.front() == image.whole(Association::Points)) {
    return group.rank() == 0 ? image.piece() : nullptr;
  }
  const vtkNew<vtkImageData> whole;
  whole->CopyStructure(image.outline());
  for (const Association association : associations) {
    gatherArrays(image, association, whole, monitor);
  }
  shareFieldData(group, image.firstHolder(), image.piece()->GetFieldData(), whole->GetFieldData());
  return group.rank() == 0 ? whole.Get() : nullptr;
}

void scatterImage(const SplitImage& image, vtkImageData* gathered, vtkImageData* output,
                  Monitor& monitor) {
  ProcessGroup& group = image.group();
  if (group.sum(output->GetNumberOfPoints()) == 0) {
    return;
  }
  const vtkNew<vtkImageData> result;
  result->ShallowCopy(output);
  output->ShallowCopy(image.piece());
  shareFieldData(group, 0, result->GetFieldData(), output->GetFieldData());
  for (const Association association : associations) {
    vtkDataSetAttributes* attributes = attributesOf(result, association);
    std::vector<vtkDataArray*> added = voxelArrays(attributes, image.whole(association));
    if (gathered != nullptr) {
      for (vtkDataArray* given :
           voxelArrays(attributesOf(gathered, association), image.whole(association))) {
        added.erase(std::remove(added.begin(), added.end(), given), added.end());
      }
    }
    moveArrays(group, 0, added, attributes->GetScalars(), onFirstRank(image, association),
               image.layout(association).held, attributesOf(output, association), monitor);
  }
}

vtkSmartPointer<vtkDataObject> shareSeeds(ProcessGroup& group, vtkDataObject* piece) {
  // By their bits, since a NaN has no place in an order.
  const auto isBefore = [](const SeedRow& a, const SeedRow& b) {
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison)
    return std::memcmp(a.data(), b.data(), sizeof(SeedRow)) < 0;
  };
  std::set<SeedRow, decltype(isBefore)> ofLowerRanks(isBefore);
  const vtkNew<vtkMultiBlockDataSet> blocks;
  for (const std::vector<SeedRow>& rows : group.shareLists(rowsOf(piece))) {
    for (const SeedRow& row : rows) {
      if (ofLowerRanks.count(row) == 0) {
        append(blocks, row);
      }
    }
    ofLowerRanks.insert(rows.begin(), rows.end());
  }
  return blocks.Get();
}

} // namespace eikonal::filters
