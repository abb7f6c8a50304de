#include "Core/Distance/PeriodicImages.h"

#include "Core/Distance/Interior.h"

namespace eikonal {
namespace {

/// The shifts by whole periods that bring a part of the mesh's bounds to within `reach` periods of
/// the grid's centre.
std::vector<Vertex> shiftsWithin(double reach, const Mesh& mesh, const Grid& grid) {
  constexpr double mostShifts = 4096; // More hint at a mesh in other units.
  std::vector<Vertex> shifts{Vertex{}};
  for (int axis = 0; axis < 3; ++axis) {
    if (!grid.wraps(axis) || mesh.points.empty()) {
      continue;
    }
    const auto [low, high] =
        std::minmax_element(mesh.points.begin(), mesh.points.end(),
                            [&](auto& a, auto& b) { return a[axis] < b[axis]; });
    const auto period = static_cast<double>(grid.size[axis]);
    const double centre = (period - 1) / 2;
    const double first = std::ceil((centre - (*high)[axis]) / period - reach);
    const double count = std::floor((centre - (*low)[axis]) / period + reach) - first + 1;
    if (!(count * static_cast<double>(shifts.size()) <= mostShifts)) {
      throw Error("The surface spans too many periods of the image. Clip it to one, or check its "
                  "units.");
    }
    for (Vertex shift : std::exchange(shifts, {})) {
      for (int n = 0; n < static_cast<int>(count); ++n) {
        shift[axis] = (first + n) * period;
        shifts.push_back(shift);
      }
    }
  }
  return shifts;
}

} // namespace

Mesh periodicImagesOf(const Mesh& mesh, const Grid& grid, Monitor& monitor) {
  Mesh images;
  for (const Vertex& shift : shiftsWithin(1, mesh, grid)) {
    monitor.poll();
    const auto before = static_cast<Index>(images.points.size());
    for (const Vertex& point : mesh.points) {
      images.points.push_back(plus(point, shift));
    }
    for (Simplex cell : mesh.cells) {
      std::for_each(cell.begin(), cell.end(), [&](Index& corner) { corner += before; });
      // Of a point more than half a period outside the grid, another image is nearer to all voxels.
      bool isFar = false;
      for (int axis = 0; axis < 3; ++axis) {
        const auto period = static_cast<double>(grid.size[axis]);
        const auto liesBeyond = [&](double side) {
          return std::all_of(cell.begin(), cell.end(), [&](Index corner) {
            return side * (images.points[corner][axis] - (period - 1) / 2) > period;
          });
        };
        isFar = isFar || (grid.wraps(axis) && (liesBeyond(-1) || liesBeyond(1)));
      }
      if (!isFar) {
        images.cells.push_back(cell);
      }
    }
  }
  return images;
}

std::vector<Range> periodicInteriorOf(const Section& section, const Grid& grid, Monitor& monitor) {
  std::vector<Range> runs;
  Section image = section;
  for (const Vertex& shift : shiftsWithin(0.5, section.mesh, grid)) {
    std::transform(section.mesh.points.begin(), section.mesh.points.end(),
                   image.mesh.points.begin(), [&](const Vertex& at) { return plus(at, shift); });
    const std::vector<Range> found = interiorOf(image, grid, monitor);
    runs.insert(runs.end(), found.begin(), found.end());
  }
  return runs;
}

} // namespace eikonal
