#include "Core/Filters/Data/Walls.h"

#include "Core/Filters/Data/Values.h"
#include "Core/Grid/Neighbours.h"

#include <algorithm>
#include <cmath>

namespace eikonal::filters {
namespace {

/// VTK's ghost flags, or null if none has this bit, as when they only mark ghost levels.
const unsigned char* flagsIfAnyHas(unsigned bit, const Image& image, Association association) {
  const std::optional<Array>& ghosts = image.on(association).ghosts;
  if (!ghosts) {
    return nullptr;
  }
  const Index count = image.voxels(association).voxelCount();
  checkLength(*ghosts, count);
  const unsigned char* flags = ghosts->view<unsigned char>().data();
  const auto hasBit = [&](unsigned flag) { return (flag & bit) != 0; };
  return std::any_of(flags, flags + count, hasBit) ? flags : nullptr;
}

} // namespace

Walls::Walls(const Field& field, const Field& mask) : mask_(mask), association_(field.association) {
  const Image& image = *field.image;
  for (int axis = 0; axis < 3; ++axis) {
    points_.size[axis] = image.points.size(axis);
    cells_.size[axis] = cellsBetween(image.points).size(axis);
  }
  hiddenPoints_ = flagsIfAnyHas(ghost::hiddenPoint, image, Association::Points);
  if (association_ == Association::Cells) {
    hiddenCells_ = flagsIfAnyHas(ghost::hiddenCell, image, Association::Cells);
  }
}

/// As in VTK, a hidden point hides every cell around it.
bool Walls::isHidden(Index voxel) const {
  const auto isShown = [&](Index point) {
    return hiddenPoints_ == nullptr || (hiddenPoints_[point] & ghost::hiddenPoint) == 0;
  };
  if (association_ == Association::Points) {
    return !isShown(voxel);
  }
  if (hiddenCells_ != nullptr && (hiddenCells_[voxel] & ghost::hiddenCell) != 0) {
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
    readVoxels(*mask_.array, {first, first + values.size()}, allowed.data());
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
