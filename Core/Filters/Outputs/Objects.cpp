#include "Core/Filters/Outputs/Objects.h"

#include "Core/Pieces/Box.h"
#include "Core/Runtime/Threads.h"
#include "Core/Speed/Gaussian.h"

#include <mutex>
#include <numeric>

namespace eikonal::filters {
namespace {

/// The system hands out large blocks as pages of zeros, which cost nothing until they are written.
std::shared_ptr<Label> emptyLabelMap(Index voxels) {
  auto* zeros = static_cast<Label*>(std::calloc(voxels, sizeof(Label)));
  if (zeros == nullptr) {
    throw std::bad_alloc();
  }
  return {zeros, std::free};
}

/// An object in the box around it. Reading the label map instead would bring in all its pages.
struct Mask {
  Box box;
  std::vector<std::uint8_t> isInside;

  const std::uint8_t* rowAt(const Coordinates& at) const { return &isInside[box.index(at)]; }
};

Mask maskOf(View<const Index> voxels, const Grid& grid, Monitor& monitor) {
  Mask mask;
  std::mutex mutex;
  forVoxels({0, voxels.size()}, monitor, [&](Range part) {
    Box own{{grid.size[0], grid.size[1], grid.size[2], 0}, {0, 0, 0, 1}};
    for (Index n = part.first; n < part.last; ++n) {
      const Coordinates at = grid.coordinates(voxels[n]);
      for (int axis = 0; axis < 3; ++axis) {
        own.first[axis] = std::min(own.first[axis], at[axis]);
        own.last[axis] = std::max(own.last[axis], at[axis] + 1);
      }
    }
    const std::lock_guard lock(mutex);
    mask.box = hull(mask.box, own);
  });
  mask.isInside.resize(mask.box.voxelCount());
  forVoxels({0, voxels.size()}, monitor, [&](Range part) {
    for (Index n = part.first; n < part.last; ++n) {
      mask.isInside[mask.box.index(grid.coordinates(voxels[n]))] = 1;
    }
  });
  return mask;
}

/// Calls `visit(row, at)` in parallel for each row of the box, with its number and its first voxel.
template <typename Visit>
void forRows(const Box& box, Monitor& monitor, Visit visit) {
  forParts(box.voxelCount(), box.size(0), monitor,
           [&](Index row, Range voxels) { visit(row, box.coordinates(voxels.first)); });
}

/// Writes the object into the label map, and returns the sum of its values. Rows are added in one
/// order, whatever the threads.
double paintAndSum(const Mask& mask, Label label, const Grid& grid, Label* labels,
                   const VoxelReader& read, Monitor& monitor) {
  std::vector<double> sums(mask.box.size(1) * mask.box.size(2));
  forRows(mask.box, monitor, [&](Index row, const Coordinates& at) {
    const std::uint8_t* const start = mask.rowAt(at);
    const std::uint8_t* const end = start + mask.box.size(0);
    std::array<float, 256> values;
    double sum = 0;
    for (const std::uint8_t* run = std::find(start, end, 1); run != end;) {
      const std::uint8_t* past = std::find(run, run + std::min<Index>(end - run, values.size()), 0);
      const Index first = grid.index(at) + (run - start);
      std::fill_n(labels + first, past - run, label);
      read({first, first + (past - run)}, values.data());
      sum = std::accumulate(values.begin(), values.begin() + (past - run), sum);
      run = std::find(past, end, 1);
    }
    sums[row] = sum;
  });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

/// Above a half in the object and below it elsewhere, with the steps of the voxels eased. The rim
/// of empty voxels closes the surface at the image's border too.
Image levelsOf(const Mask& mask, const Grid& grid, Monitor& monitor) {
  const Box& box = mask.box;
  Box outer = box;
  Grid rimmed{3};
  for (int axis = 0; axis < 3; ++axis) {
    rimmed.spacing[axis] = box.size(axis) > 1 ? 1 : 100; // Smoothing would thin a single layer.
    --outer.first[axis];
    ++outer.last[axis];
    rimmed.size[axis] = outer.size(axis);
  }
  Image image{outer};
  std::copy_n(grid.spacing.begin(), 3, image.frame.spacing.begin());

  Buffer<float> inside(outer.voxelCount());
  forRows(outer, monitor, [&](Index row, Coordinates at) {
    float* values = &inside[row * outer.size(0)];
    std::fill_n(values, outer.size(0), 0.0F);
    ++at[0];
    if (box.contains(at)) {
      std::copy_n(mask.rowAt(at), box.size(0), values + 1);
    }
  });
  Buffer<float> levels(inside.size());
  visitDerivatives(rimmed, inside, 0.7, {Orders{}}, monitor, [&](Range part, const auto& smooth) {
    std::transform(smooth[0], smooth[0] + part.size(), &inside[part.first], &levels[part.first],
                   [](float level, float isInside) {
                     return isInside > 0 ? std::max(level, 0.58F) : std::min(level, 0.48F);
                   });
  });
  image.pointData.arrays = {Array::of(std::move(levels), "Level").with(Role::Scalars)};
  return image;
}

/// The objects' surfaces, one after another.
class Surfaces {
public:
  /// The contour lies along the grid's axes, with voxel (0, 0, 0) at the origin.
  void add(Label label, const Contour& contour, const Geometry& geometry, Monitor& monitor) {
    const Grid& grid = geometry.grid();
    const Array points = contour.points.as(ValueType::Float);
    const Array turns = contour.normals.as(ValueType::Float);
    const View<const float> places = points.view<float>();
    const View<const float> normals = turns.view<float>();
    const auto before = static_cast<Index>(pointLabels_.size());
    pointLabels_.resize(before + points.tuples, label);
    cells_.points.resize(3 * pointLabels_.size());
    normals_.resize(3 * pointLabels_.size());
    forVoxels({0, points.tuples}, monitor, [&](Range part) {
      for (Index n = 3 * part.first; n < 3 * part.last; n += 3) {
        const Point point =
            geometry.toWorld({places[n] / grid.spacing[0], places[n + 1] / grid.spacing[1],
                              places[n + 2] / grid.spacing[2]});
        const Point normal = geometry.toWorldAxes({normals[n], normals[n + 1], normals[n + 2]});
        std::copy(point.begin(), point.end(), &cells_.points[3 * before + n]);
        std::copy(normal.begin(), normal.end(), &normals_[3 * before + n]);
      }
    });

    const Array numbers = contour.corners.as(ValueType::Int64);
    const View<const Index> corners = numbers.view<Index>();
    const Index first = geometry.isMirrored() ? 2 : 0;
    for (Index n = 0; n < corners.size(); n += 3) {
      for (const Index corner : {n + first, n + 1, n + 2 - first}) {
        cells_.corners.push_back(before + corners[corner]);
      }
      cells_.endCell();
    }
    cellLabels_.resize(cells_.cellCount(), label);
  }

  PolyData result() && {
    cells_.pointArrays = {Array::of(std::move(normals_), "Normals", 3).with(Role::Normals),
                          Array::of(std::move(pointLabels_), "Label").with(Role::Scalars)};
    cells_.cellArrays = {Array::of(std::move(cellLabels_), "Label")};
    return std::move(cells_);
  }

private:
  PolyData cells_{2};
  std::vector<float> normals_;
  std::vector<Label> pointLabels_;
  std::vector<Label> cellLabels_;
};

} // namespace

Result outputsOf(const std::vector<ObjectVoxels>& objects, const Geometry& geometry,
                 const VoxelReader& read, const FlyingEdges& flyingEdges, Monitor& monitor) {
  const Grid& grid = geometry.grid();
  const std::shared_ptr<Label> labels = emptyLabelMap(grid.voxelCount());
  Surfaces surfaces;
  std::vector<Label> names;
  std::vector<Index> counts;
  std::vector<double> volumes;
  std::vector<double> means;
  for (const auto& [label, voxels] : objects) {
    const auto count = static_cast<double>(voxels.size());
    names.push_back(label);
    counts.push_back(voxels.size());
    volumes.push_back(count * geometry.voxelVolume());
    means.push_back(std::nan(""));
    if (voxels.empty()) {
      continue;
    }
    const Mask mask = maskOf(voxels, grid, monitor);
    means.back() = paintAndSum(mask, label, grid, labels.get(), read, monitor) / count;
    if (flyingEdges) {
      surfaces.add(label, flyingEdges(levelsOf(mask, grid, monitor), 0.5, true), geometry, monitor);
    }
  }
  const Array labelMap{"Segmentation",    valueTypeOf<Label>(), 1,
                       grid.voxelCount(), labels.get(),         labels};
  return {Additions{geometry.association(), {labelMap}},
          std::move(surfaces).result(),
          {Array::of(std::move(names), "Label"), Array::of(std::move(counts), "VoxelCount"),
           Array::of(std::move(volumes), "Volume"), Array::of(std::move(means), "MeanIntensity")}};
}

} // namespace eikonal::filters
