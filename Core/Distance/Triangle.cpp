#include "Core/Distance/Triangle.h"

#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Vectorised.h"

namespace eikonal {
namespace {

Vertex inWorldLengths(const double* place, const Grid& grid) {
  return {place[0] * grid.spacing[0], place[1] * grid.spacing[1], place[2] * grid.spacing[2]};
}

double inverseOrZero(double value) {
  return std::isnormal(value) ? 1 / value : 0;
}

/// One lane's offset. It holds plain numbers, which the compiler can turn into vectors.
struct LaneOffset {
  double x, y, z;

  double along(const Vertex& way) const { return x * way[0] + y * way[1] + z * way[2]; }
  double squared() const { return x * x + y * y + z * z; }

  LaneOffset less(double share, const Vertex& way) const {
    return {x - share * way[0], y - share * way[1], z - share * way[2]};
  }

  /// From the nearest place on an edge, if this is from the edge's start.
  LaneOffset fromEdge(const Vertex& edge, double inverseSquare) const {
    const double share = along(edge) * inverseSquare;
    const double positive = share > 0 ? share : 0;
    return less(positive < 1 ? positive : 1, edge);
  }

  LaneOffset replacedIf(bool isReplaced, const LaneOffset& other) const {
    return {isReplaced ? other.x : x, isReplaced ? other.y : y, isReplaced ? other.z : z};
  }

  LaneOffset orShorter(const LaneOffset& other) const {
    return replacedIf(other.squared() < squared(), other);
  }
};

} // namespace

Triangle Triangle::of(const Simplex& cell, const std::vector<Vertex>& points, const Grid& grid) {
  const auto cornerAt = [&](int i) {
    return inWorldLengths(points[cell.corners[std::min(i, cell.size - 1)]].data(), grid);
  };
  Triangle triangle;
  triangle.corner = cornerAt(0);
  triangle.edges = {minus(cornerAt(1), cornerAt(0)), minus(cornerAt(2), cornerAt(0)),
                    minus(cornerAt(2), cornerAt(1))};
  Vertex normal = cell.size == 3 ? cross(triangle.edges[0], triangle.edges[1]) : Vertex{};
  const double scale = inverseOrZero(dot(normal, normal));
  for (int i = 0; i < 3; ++i) {
    triangle.inverseSquares[i] = inverseOrZero(dot(triangle.edges[i], triangle.edges[i]));
    normal[i] *= scale;
  }
  triangle.duals = {cross(triangle.edges[1], normal), cross(normal, triangle.edges[0])};
  return triangle;
}

Vertex Triangle::weightsAt(const Position& position, const Grid& grid) const {
  const Vertex offset = minus(inWorldLengths(position.data(), grid), corner);
  Vertex weights{0, dot(offset, duals[0]), dot(offset, duals[1])};
  if (duals[0] == Vertex{}) {
    const int longer = dot(edges[1], edges[1]) > dot(edges[0], edges[0]) ? 1 : 0;
    weights[1 + longer] = dot(offset, edges[longer]) * inverseSquares[longer];
  }
  weights[1] = std::clamp(weights[1], 0.0, 1.0);
  weights[2] = std::clamp(weights[2], 0.0, 1 - weights[1]);
  weights[0] = 1 - weights[1] - weights[2];
  return weights;
}

// Each of the four places tried lies on the triangle whatever the rounding, so a sliver is safe.
EIKONAL_VECTORISED std::array<Index, lanes> measure(const std::vector<Triangle>& triangles,
                                                    const std::vector<Index>& chosen,
                                                    const LaneVectors& points,
                                                    View<LaneOffsets> offsets) {
  Lanes least;
  least.fill(never<double>);
  std::array<Index, lanes> best{};
  for (Index i = 0; i < offsets.size(); ++i) {
    const Triangle& triangle = triangles[chosen[i]];
    const std::array<Vertex, 3>& edges = triangle.edges;
    const Vertex& inverses = triangle.inverseSquares;
    LaneOffsets& own = offsets[i];
#pragma omp simd
    for (int lane = 0; lane < lanes; ++lane) {
      const LaneOffset whole =
          LaneOffset{points[0][lane], points[1][lane], points[2][lane]}.less(1, triangle.corner);
      const double s = whole.along(triangle.duals[0]);
      const double t = whole.along(triangle.duals[1]);
      const bool isOver = (s > 0) & (t > 0) & (s + t < 1);
      const LaneOffset offset =
          whole.replacedIf(isOver, whole.less(s, edges[0]).less(t, edges[1]))
              .orShorter(whole.fromEdge(edges[0], inverses[0]))
              .orShorter(whole.fromEdge(edges[1], inverses[1]))
              .orShorter(whole.less(1, edges[0]).fromEdge(edges[2], inverses[2]));
      own.offset[0][lane] = offset.x;
      own.offset[1][lane] = offset.y;
      own.offset[2][lane] = offset.z;
      const double squared = own.squared[lane] = offset.squared();
      best[lane] = squared < least[lane] ? i : best[lane];
      least[lane] = squared < least[lane] ? squared : least[lane];
    }
  }
  return best;
}

} // namespace eikonal
