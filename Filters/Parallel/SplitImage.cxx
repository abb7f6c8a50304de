#include "Filters/Parallel/SplitImage.h"

#include <vtkDataSetAttributes.h>
#include <vtkMatrix3x3.h>
#include <vtkUnsignedCharArray.h>

namespace eikonal::filters {
namespace {

/// Origin, spacing and direction.
using Frame = std::array<double, 15>;

Frame frameOf(vtkImageData* image) {
  Frame frame{};
  image->GetOrigin(frame.data());
  image->GetSpacing(&frame[3]);
  std::copy_n(image->GetDirectionMatrix()->GetData(), 9, &frame[6]);
  return frame;
}

/// Allows for rounding, and leaves it to Geometry to refuse a NaN.
bool differ(const Frame& a, const Frame& b) {
  for (int i = 0; i < static_cast<int>(a.size()); ++i) {
    const double scale = i < 6 ? std::abs(a[3 + i % 3]) : 1;
    if (std::abs(a[i] - b[i]) > 1e-4 * scale) {
      return true;
    }
  }
  return false;
}

Box boxOfPoints(vtkImageData* image) {
  const int* extent = image->GetExtent();
  const Box box{{extent[0], extent[2], extent[4], 0},
                {extent[1] + Index{1}, extent[3] + Index{1}, extent[5] + Index{1}, 1}};
  return box.empty() ? Box{} : box;
}

/// VTK gives a flat image one layer of cells.
Box cellsBetween(Box points) {
  for (int axis = 0; axis < 3; ++axis) {
    points.last[axis] -= points.size(axis) > 1 ? 1 : 0;
  }
  return points;
}

/// The hull of the voxels that lack a ghost flag.
Box unflagged(const Box& box, const unsigned char* flags, unsigned flag) {
  const auto isReal = [flag](unsigned char value) { return (value & flag) == 0; };
  Box real;
  box.forEachRow([&](const Coordinates& at) {
    const unsigned char* row = flags + box.index(at);
    const unsigned char* end = row + box.size(0);
    const unsigned char* first = std::find_if(row, end, isReal);
    while (end > first && !isReal(end[-1])) {
      --end;
    }
    real = hull(real, {{at[0] + (first - row), at[1], at[2], 0},
                       {at[0] + (end - row), at[1] + 1, at[2] + 1, 1}});
  });
  return real;
}

/// The piece's points without its ghost levels, whose values a filter upstream may have spoilt.
Box realPoints(vtkImageData* piece) {
  const Box points = boxOfPoints(piece);
  const Box cells = cellsBetween(points);
  const auto fits = [](vtkUnsignedCharArray* flags, const Box& box) {
    return flags != nullptr && !box.empty() && flags->GetNumberOfValues() == box.voxelCount();
  };
  if (vtkUnsignedCharArray* flags = piece->GetCellGhostArray(); fits(flags, cells)) {
    Box real = unflagged(cells, flags->GetPointer(0), vtkDataSetAttributes::DUPLICATECELL);
    for (int axis = 0; axis < 3; ++axis) {
      real.last[axis] += points.size(axis) - cells.size(axis);
    }
    return real.empty() ? Box{} : real;
  }
  if (vtkUnsignedCharArray* flags = piece->GetPointGhostArray(); fits(flags, points)) {
    return unflagged(points, flags->GetPointer(0), vtkDataSetAttributes::DUPLICATEPOINT);
  }
  return points;
}

Box shifted(Box box, const Coordinates& origin) {
  for (int axis = 0; axis < 3; ++axis) {
    box.first[axis] -= origin[axis];
    box.last[axis] -= origin[axis];
  }
  return box.empty() ? Box{} : box;
}

} // namespace

SplitImage::SplitImage(Team& team, vtkImageData* piece) : team_(team), piece_(piece) {
  const std::vector<Box> held = team.share(boxOfPoints(piece));
  const std::vector<Box> real = team.share(realPoints(piece));
  const std::vector<Frame> frames = team.share(frameOf(piece));
  for (int rank = team.size() - 1; rank >= 0; --rank) {
    wholePoints_ = hull(wholePoints_, held[rank]);
    firstHolder_ = held[rank].empty() ? firstHolder_ : rank;
  }
  const Frame& frame = frames[firstHolder_];
  const auto& [first, last] = wholePoints_;
  outline_->SetExtent(static_cast<int>(first[0]), static_cast<int>(last[0] - 1),
                      static_cast<int>(first[1]), static_cast<int>(last[1] - 1),
                      static_cast<int>(first[2]), static_cast<int>(last[2] - 1));
  outline_->SetOrigin(frame.data());
  outline_->SetSpacing(&frame[3]);
  outline_->SetDirectionMatrix(&frame[6]);

  for (int rank = 0; rank < team.size(); ++rank) {
    if (!held[rank].empty() && differ(frame, frames[rank])) {
      throw Error("The pieces on ranks ", firstHolder_, " and ", rank, " differ in origin, ",
                  "spacing or direction. Give all pieces the same, and place them by extent.");
    }
    points_.held.push_back(shifted(held[rank], first));
    points_.owned.push_back(shifted(real[rank], first));
    Box& heldCells = cells_.held.emplace_back(cellsBetween(points_.held.back()));
    Box& realCells = cells_.owned.emplace_back(cellsBetween(points_.owned.back()));
    // A flat piece of an image that is not flat has no cells of its own. It shows those beside it.
    for (int axis = 0; axis < 3; ++axis) {
      if (real[rank].size(axis) == 1 && wholePoints_.size(axis) > 1) {
        realCells = {};
      }
      if (heldCells.last[axis] > whole(Association::Cells).last[axis]) {
        --heldCells.first[axis];
        --heldCells.last[axis];
      }
    }
  }
  points_.owned = ownersOf(points_.owned);
  cells_.owned = ownersOf(cells_.owned);
}

Box SplitImage::whole(Association association) const {
  const Box points = shifted(wholePoints_, wholePoints_.first);
  return association == Association::Cells ? cellsBetween(points) : points;
}

bool SplitImage::isPartitioned(Association association) const {
  const std::vector<Box>& owned = layout(association).owned;
  return std::count_if(owned.begin(), owned.end(), [](auto& box) { return !box.empty(); }) > 1 &&
         partitions(owned, whole(association));
}

} // namespace eikonal::filters
