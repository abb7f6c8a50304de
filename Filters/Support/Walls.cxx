#include "Filters/Support/Walls.h"

#include "Core/Grid/Neighbours.h"
#include "Filters/Support/Values.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>

namespace eikonal::filters {
namespace {

/// VTK's ghost flags, or null if none has this bit, as when they only mark ghost levels.
const unsigned char* flagsIfAnyHas(unsigned bit, vtkDataSetAttributes* attributes, Index count) {
  vtkUnsignedCharArray* array = attributes->GetGhostArray();
  if (array == nullptr) {
    return nullptr;
  }
  if (array->GetNumberOfValues() != count) {
    throw Error("The array \"", array->GetName(), "\" has ", array->GetNumberOfValues(),
                " values for ", count, " voxels. Give it one for each.");
  }
  const unsigned char* flags = array->GetPointer(0);
  const auto hasBit = [&](unsigned flag) { return (flag & bit) != 0; };
  return std::any_of(flags, flags + count, hasBit) ? flags : nullptr;
}

} // namespace

Walls::Walls(const Field& field, const Field& mask) : mask_(mask), association_(field.association) {
  vtkImageData* image = field.image;
  for (int axis = 0; axis < 3; ++axis) {
    points_.size[axis] = image->GetDimensions()[axis];
    cells_.size[axis] = std::max<Index>(points_.size[axis] - 1, 1);
  }
  hiddenPoints_ = flagsIfAnyHas(vtkDataSetAttributes::HIDDENPOINT,
                                attributesOf(image, Association::Points), points_.voxelCount());
  if (association_ == Association::Cells) {
    hiddenCells_ = flagsIfAnyHas(vtkDataSetAttributes::HIDDENCELL,
                                 attributesOf(image, Association::Cells), cells_.voxelCount());
  }
}

/// As in VTK, a hidden point hides every cell around it.
bool Walls::isHidden(Index voxel) const {
  const auto isShown = [&](Index point) {
    return hiddenPoints_ == nullptr ||
           (hiddenPoints_[point] & vtkDataSetAttributes::HIDDENPOINT) == 0;
  };
  if (association_ == Association::Points) {
    return !isShown(voxel);
  }
  if (hiddenCells_ != nullptr && (hiddenCells_[voxel] & vtkDataSetAttributes::HIDDENCELL) != 0) {
    return true;
  }
  if (hiddenPoints_ == nullptr) {
    return false;
  }
  const Coordinates at = cells_.coordinates(voxel);
  return !allInBox(points_, at, {at[0] + 1, at[1] + 1, at[2] + 1, 0},
                   [&](const Coordinates& corner) { return isShown(points_.index(corner)); });
}

Index Walls::mark(Index first, View<double> values, double wall) const {
  if (mask_) {
    std::vector<double> allowed(values.size());
    readVoxels(mask_.array, {first, first + values.size()}, allowed.data());
    for (Index i = 0; i < values.size(); ++i) {
      values[i] = std::abs(allowed[i]) > 0 && !isFillValue(allowed[i]) ? values[i] : wall;
    }
  }
  if (hiddenPoints_ != nullptr || hiddenCells_ != nullptr) {
    for (Index i = 0; i < values.size(); ++i) {
      values[i] = isHidden(first + i) ? wall : values[i];
    }
  }
  Index missing = 0;
  for (double& value : values) {
    missing += isFillValue(value);
    value = isFillValue(value) ? wall : value;
  }
  return missing;
}

} // namespace eikonal::filters
