#include "Core/Distance/MeshSeeds.h"

#include "Core/Distance/NearestPoints.h"
#include "Core/Distance/RowCrossings.h"
#include "Core/Distance/Triangle.h"
#include "Core/Grid/Corners.h"
#include "Core/Grid/Neighbours.h"
#include "Core/Pieces/Box.h"

#include <cmath>

namespace eikonal {
namespace {

/// So that no voxel slips between two cells, and no point off the grid's outer face.
constexpr double rounding = 1e-9;

using CornerWeights = std::array<double, 4>;

Seed seedIn(const Simplex& cell, const CornerWeights& weights, const Position& position,
            const SourceMesh& source) {
  const double first = source.times[cell.corners[0]];
  Seed seed{position, first};
  int heaviest = 0;
  for (int i = 1; i < cell.size; ++i) {
    seed.time += weights[i] * (source.times[cell.corners[i]] - first);
    heaviest = weights[i] > weights[heaviest] ? i : heaviest;
  }
  seed.label = source.labels[cell.corners[heaviest]];
  return seed;
}

/// Nothing for a point outside. One on the grid's outer face may be outside by a rounding.
std::optional<Position> withinGrid(Position position, const Grid& grid) {
  for (int axis = 0; axis < 3; ++axis) {
    const double given = position[axis];
    position[axis] = std::clamp(given, -0.5, static_cast<double>(grid.size[axis]) - 0.5);
    if (!(std::abs(given - position[axis]) <= rounding)) {
      return std::nullopt;
    }
  }
  return position;
}

/// The voxels within a margin, in voxels, of the cell's bounds.
Box boxAround(const Simplex& cell, double margin, const std::vector<Vertex>& points,
              const Grid& grid) {
  Box box = Box::of(grid);
  for (int axis = 0; axis < 3; ++axis) {
    const auto [low, high] = std::minmax_element(cell.begin(), cell.end(), [&](Index a, Index b) {
      return points[a][axis] < points[b][axis];
    });
    const auto within = [&](double place) {
      return static_cast<Index>(std::clamp(place, 0.0, static_cast<double>(grid.size[axis])));
    };
    box.first[axis] = within(std::ceil(points[*low][axis] - margin));
    box.last[axis] = within(std::floor(points[*high][axis] + margin) + 1);
  }
  return box;
}

/// Adds a seed at each voxel in a tetrahedron. Returns false if it has no volume.
bool fillTetrahedron(const Simplex& cell, const SourceMesh& source, const Grid& grid,
                     std::vector<Seed>& seeds, std::vector<bool>& isInside, Monitor& monitor) {
  const std::vector<Vertex>& points = source.mesh.points;
  const Vertex& apex = points[cell.corners[0]];
  const auto edge = [&](int i) { return minus(points[cell.corners[1 + i % 3]], apex); };
  const std::array normals{cross(edge(1), edge(2)), cross(edge(2), edge(0)),
                           cross(edge(0), edge(1))};
  const double volume = dot(edge(0), normals[0]);
  if (!std::isnormal(volume)) {
    return false;
  }
  const Box box = boxAround(cell, 0, points, grid);
  box.forEachVoxel([&](const Coordinates& at) {
    if (at[0] == box.first[0]) {
      monitor.poll();
    }
    const Vertex centre{static_cast<double>(at[0]), static_cast<double>(at[1]),
                        static_cast<double>(at[2])};
    CornerWeights weights{1};
    for (int i = 0; i < 3; ++i) {
      weights[1 + i] = dot(minus(centre, apex), normals[i]) / volume;
      weights[0] -= weights[1 + i];
    }
    if (*std::min_element(weights.begin(), weights.end()) >= -rounding) {
      seeds.push_back(seedIn(cell, weights, {centre[0], centre[1], centre[2]}, source));
      isInside[grid.index(at)] = true;
    }
  });
  return true;
}

} // namespace

std::vector<Seed> seedsOfMesh(const SourceMesh& source, const Grid& grid, Monitor& monitor) {
  std::vector<Seed> seeds;
  std::vector<bool> isInside(grid.voxelCount());
  std::vector<Simplex> solids;
  Mesh skin{source.mesh.points, {}};
  for (const Simplex& cell : source.mesh.cells) {
    monitor.poll();
    if (cell.size < 4) {
      skin.cells.push_back(cell);
    } else if (fillTetrahedron(cell, source, grid, seeds, isInside, monitor)) {
      solids.push_back(cell.sorted());
    } else { // Such as on a flat grid, where its faces cover it.
      for (int corner = 0; corner < cell.size; ++corner) {
        skin.cells.push_back(cell.without(corner));
      }
    }
  }
  const auto isFilled = [&](const Coordinates& at) -> bool { return isInside[grid.index(at)]; };
  // Two solids may cut the face between them differently, so most of these lie deep inside.
  for (const Simplex& face : boundaryOf(solids, monitor)) {
    monitor.poll();
    const Box near = boxAround(face, 1, skin.points, grid);
    const Coordinates last{near.last[0] - 1, near.last[1] - 1, near.last[2] - 1, 0};
    if (!near.empty() && !allInBox(grid, near.first, last, isFilled)) {
      skin.cells.push_back(face);
    }
  }

  // Of cells in one place the first is found, and should be the earliest.
  sortItems(skin.cells, monitor, [&](const Simplex& a, const Simplex& b) {
    return source.times[a.corners[0]] < source.times[b.corners[0]];
  });
  const auto addSeed = [&](Index number, const Position& position) {
    monitor.poll();
    const Simplex& cell = skin.cells[number];
    const auto [a, b, c] = Triangle::of(cell, skin.points, grid).weightsAt(position, grid);
    seeds.push_back(seedIn(cell, {a, b, c}, position, source));
  };
  for (const NearestPoint& point : nearestPointsBeside(grid, skin, monitor)) {
    if (const auto position = withinGrid(point.position, grid);
        position && !isInside[point.voxel]) {
      addSeed(point.cell, *position);
    }
  }
  // A seed starts only the corners of its own cell, which a long step's voxels need not be.
  for (const StepCrossing& crossing : longStepCrossingsOf(skin, grid, monitor)) {
    const std::vector<Coordinates> ends = cornersOf(grid, crossing.position);
    if (!std::all_of(ends.begin(), ends.end(), isFilled)) {
      addSeed(crossing.cell, crossing.position);
    }
  }
  return seeds;
}

} // namespace eikonal
