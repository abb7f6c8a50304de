#include "Core/Filters/Seeds/CellSeeds.h"

#include "Core/Distance/MeshSeeds.h"
#include "Core/Grid/Corners.h"

#include <cmath>
#include <map>

namespace eikonal::filters {
namespace {

/// For each point, the first of its connected part. Cells that meet at a point are connected,
/// although each may have its own copy of that point.
std::vector<Index> connectedPartsOf(const Mesh& mesh, Monitor& monitor) {
  const std::vector<Index> firstCopies = firstCopiesOf(mesh.points, monitor);
  std::vector<Simplex> links;
  links.reserve(mesh.cells.size() + firstCopies.size());
  links.assign(mesh.cells.begin(), mesh.cells.end());
  for (Index point = 0; point < static_cast<Index>(firstCopies.size()); ++point) {
    monitor.poll();
    links.push_back({2, {point, firstCopies[point]}});
  }
  return componentsOf(links, static_cast<Index>(firstCopies.size()));
}

/// A flat image ignores the coordinate. A point that is meant for the image's outer face may miss
/// it by a float's rounding, and is put onto it.
double placeOnAxis(double place, Index size) {
  const double inside = std::clamp(place, -0.5, static_cast<double>(size) - 0.5);
  return size == 1 ? 0 : std::abs(place - inside) <= centreTolerance ? inside : place;
}

void warnOfPartsOutside(const std::vector<Vertex>& points, const std::vector<Index>& parts,
                        const Geometry& geometry, const Messages& messages) {
  // For each part, a bit for each face of the image that all its points lie beyond.
  std::map<Index, unsigned> beyond;
  for (std::size_t point = 0; point < points.size(); ++point) {
    unsigned faces = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const double place = points[point][axis];
      const double end = static_cast<double>(geometry.grid().size[axis]) - 0.5;
      faces = faces << 2U | (place < -0.5 ? 1U : 0U) | (place > end ? 2U : 0U);
    }
    beyond.emplace(parts[point], faces).first->second &= faces;
  }
  const auto isOutside = [](const auto& part) { return part.second != 0; };
  const auto count = std::count_if(beyond.begin(), beyond.end(), isOutside);
  if (count > 0 && count < static_cast<Index>(beyond.size())) {
    const Vertex& first = points[std::find_if(beyond.begin(), beyond.end(), isOutside)->first];
    messages.warn("The part of the seeds at ", geometry.describeAt(placeAt(first)),
                  " is skipped. It lies outside the image, which spans ", geometry.describeBounds(),
                  ".", count > 1 ? text(" So do ", count - 1, " more.") : "");
  }
}

} // namespace

std::vector<Seed> seedsOfCells(Cells cells, const Geometry& geometry, DefaultLabels defaults,
                               Messages& messages) {
  const Grid& grid = geometry.grid();
  SourceMesh source{std::move(cells.mesh), std::move(cells.times), {}};
  std::vector<Vertex>& points = source.mesh.points;
  toVoxelUnits(points, geometry, "Seeds");
  const std::vector<Index> parts = connectedPartsOf(source.mesh, messages.monitor());
  std::map<Index, Label> numberOfPart;
  for (std::size_t point = 0; point < points.size(); ++point) {
    messages.monitor().poll();
    if (!std::isfinite(source.times[point])) {
      throw Error("A seed has the start time ", source.times[point], ". Give it a finite time.");
    }
    const auto next = static_cast<Label>(numberOfPart.size() + 1);
    const Label number = numberOfPart.emplace(parts[point], next).first->second;
    const double given = cells.labels[point];
    source.labels.push_back(!std::isnan(given)                    ? static_cast<Label>(given)
                            : defaults == DefaultLabels::Counting ? number
                                                                  : 1);
    for (int axis = 0; axis < 3; ++axis) {
      points[point][axis] = placeOnAxis(points[point][axis], grid.size[axis]);
    }
  }
  warnOfPartsOutside(points, parts, geometry, messages);
  return seedsOfMesh(source, grid, messages.monitor());
}

void warnOfWideCells(double widestCell, const Geometry& geometry, const Messages& messages) {
  // The middle of such a cell is two voxels from any point, more than the solver's own error.
  constexpr double mostVoxels = 4;
  const Grid grid = geometry.grid().squeezed();
  const double voxels = widestCell / std::pow(geometry.voxelVolume(), 1.0 / grid.dimensions);
  if (voxels > mostVoxels && grid.voxelCount() > 1) {
    messages.warn("Only the points of the Seeds input are seeds, but it has cells up to ",
                  std::round(voxels),
                  " voxels wide. To start from its lines, polygons and solids, ",
                  "set SeedFrom to Cells. If the points are meant, apply Convert To Point Cloud.");
  }
}

} // namespace eikonal::filters
