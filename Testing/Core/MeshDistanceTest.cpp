// Distances and seeds from a tetrahedron, against the planes of its faces. Its corners lie on and
// midway between the voxels, so that rows often pass through its vertices and edges.

#include "Core/Distance/MeshDistance.h"
#include "Core/Distance/MeshSeeds.h"
#include "Core/Distance/Triangle.h"
#include "Testing/Core/Property.h"

#include <gtest/gtest.h>

#include <cmath>

namespace eikonal::testing {
namespace {

struct Tetrahedron {
  Tetrahedron(Random& random, int size) {
    for (int axis = 0; axis < 3; ++axis) {
      grid.size[axis] = drawInt(random, 2, 3 + size / 4);
      grid.spacing[axis] = drawReal(random, 0.5, 2);
    }
    do {
      for (Vertex& corner : corners) {
        for (int axis = 0; axis < 3; ++axis) {
          corner[axis] = drawInt(random, -6, 2 * static_cast<int>(grid.size[axis]) + 4) / 2.0;
        }
      }
    } while (dot(minus(corners[3], corners[0]),
                 cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]))) == 0);
  }

  Vertex scaled(const Vertex& way) const {
    return {way[0] * grid.spacing[0], way[1] * grid.spacing[1], way[2] * grid.spacing[2]};
  }

  /// Above the highest face. Inside it is the signed distance, and outside no more than that.
  double heightAt(Index voxel) const {
    const Coordinates at = grid.coordinates(voxel);
    const Vertex centre{static_cast<double>(at[0]), static_cast<double>(at[1]),
                        static_cast<double>(at[2])};
    double highest = -HUGE_VAL;
    for (int apex = 0; apex < 4; ++apex) {
      const auto wayTo = [&](const Vertex& to) {
        return scaled(minus(to, corners[(apex + 1) % 4]));
      };
      const Vertex normal = cross(wayTo(corners[(apex + 2) % 4]), wayTo(corners[(apex + 3) % 4]));
      const double length =
          std::copysign(std::sqrt(dot(normal, normal)), -dot(normal, wayTo(corners[apex])));
      highest = std::max(highest, dot(normal, wayTo(centre)) / length);
    }
    return highest;
  }

  Grid grid{3};
  std::vector<Vertex> corners = std::vector<Vertex>(4);
  Simplex cell{4, {0, 1, 2, 3}};
};

TEST(MeshDistance, IsTheDepthInsideATetrahedronAndPositiveOutside) {
  forAll(200, [](Random& random, int size) {
    const Tetrahedron solid(random, size);
    Monitor monitor;
    const Section surface =
        sectionOf({solid.corners, boundaryOf({solid.cell}, monitor)}, solid.grid, monitor);
    const Distances<double> found = distanceFrom(MeshDistanceProblem<double>{solid.grid, surface});
    for (Index voxel = 0; voxel < solid.grid.voxelCount(); ++voxel) {
      const double height = solid.heightAt(voxel);
      ASSERT_GE(found.distance[voxel], height - 1e-9);
      if (height <= 0) {
        ASSERT_NEAR(found.distance[voxel], height, 1e-9);
      }
    }
  });
}

TEST(MeshSeeds, FillATetrahedronWithItsInterpolatedTimes) {
  forAll(200, [](Random& random, int size) {
    const Tetrahedron solid(random, size);
    const Vertex slope{0.3, -0.2, 0.5};
    SourceMesh source{{solid.corners, {solid.cell}}, {}, {1, 1, 1, 1}};
    for (const Vertex& corner : solid.corners) {
      source.times.push_back(dot(slope, corner));
    }
    Monitor monitor;
    std::vector<bool> isSeed(solid.grid.voxelCount());
    for (const auto& [place, time, label] : seedsOfMesh(source, solid.grid, monitor)) {
      ASSERT_NEAR(time, dot(slope, {place[0], place[1], place[2]}), 1e-9);
      if (std::all_of(place.begin(), place.end(), [](double x) { return x == std::round(x); })) {
        isSeed[solid.grid.index(solid.grid.nearest(place))] = true;
      }
    }
    for (Index voxel = 0; voxel < solid.grid.voxelCount(); ++voxel) {
      ASSERT_EQ(isSeed[voxel], solid.heightAt(voxel) < 1e-9) << voxel;
    }
  });
}

} // namespace
} // namespace eikonal::testing
