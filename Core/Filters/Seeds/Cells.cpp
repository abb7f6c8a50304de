#include "Core/Filters/Seeds/Cells.h"

#include "Core/Filters/Seeds/Seeds.h"

#include <cmath>

namespace eikonal::filters {
namespace {

using Corners = std::vector<Index>;

DataSet::Triangulation fanOf(const Corners& polygon, std::size_t apex) {
  DataSet::Triangulation fan{2, {}};
  for (std::size_t i = 1; i + 1 < polygon.size(); ++i) {
    for (const std::size_t corner : {apex, apex + i, apex + i + 1}) {
      fan.corners.push_back(polygon[corner % polygon.size()]);
    }
  }
  return fan;
}

/// The corner at which to cut a quad. It does not depend on the order of the corners, so that two
/// copies are cut alike. VTK's diagonal, the shorter one, can lie outside a quad that is not
/// convex.
std::size_t apexOf(const DataSet& block, const Corners& quad) {
  std::array<Vertex, 4> corners{};
  for (int i = 0; i < 4; ++i) {
    corners[i] = block.point(quad[i]);
  }
  const auto least = std::min_element(corners.begin(), corners.end()) - corners.begin();
  const auto edge = [&](int to) { return minus(corners[(least + to) % 4], corners[least]); };
  return dot(cross(edge(1), edge(2)), cross(edge(2), edge(3))) >= 0 ? least : least + 1;
}

/// A tetrahedron at each corner, and four in each of the two octahedra that are left. Those of VTK
/// 9.7 overlap, and leave a quarter of the cell out.
DataSet::Triangulation tetrahedraOfWedge(const Corners& wedge) {
  constexpr std::array<std::array<int, 4>, 14> tetrahedra{{{0, 6, 8, 12},
                                                           {1, 7, 6, 13},
                                                           {2, 8, 7, 14},
                                                           {3, 9, 11, 12},
                                                           {4, 10, 9, 13},
                                                           {5, 11, 10, 14},
                                                           {6, 14, 7, 13},
                                                           {6, 14, 13, 12},
                                                           {6, 14, 12, 8},
                                                           {6, 14, 8, 7},
                                                           {9, 14, 10, 13},
                                                           {9, 14, 13, 12},
                                                           {9, 14, 12, 11},
                                                           {9, 14, 11, 10}}};
  DataSet::Triangulation cut{3, {}};
  for (const auto& [a, b, c, d] : tetrahedra) {
    cut.corners.insert(cut.corners.end(), {wedge[a], wedge[b], wedge[c], wedge[d]});
  }
  return cut;
}

bool liesOnALine(const DataSet& block, const Corners& polygon) {
  const auto edge = [&](std::size_t to) {
    return minus(block.point(polygon[to]), block.point(polygon[0]));
  };
  for (std::size_t i = 1; i + 1 < polygon.size(); ++i) {
    if (cross(edge(i), edge(i + 1)) != Vertex{}) {
      return false;
    }
  }
  return true;
}

/// The dimension of a type of cell that is a simplex already, or else -1.
int simplexDimension(CellType type) {
  constexpr std::array simplices{CellType::Vertex, CellType::Line, CellType::Triangle,
                                 CellType::Tetrahedron};
  const auto* found = std::find(simplices.begin(), simplices.end(), type);
  return found != simplices.end() ? static_cast<int>(found - simplices.begin()) : -1;
}

/// There are no corners if the cell has too few points.
DataSet::Triangulation triangulate(const DataSet& block, Index cell, const Corners& corners) {
  const CellType type = block.typeOf(cell);
  if (const int dimension = simplexDimension(type); dimension >= 0) {
    return {dimension, corners};
  }
  if (type == CellType::Quad && corners.size() == 4) {
    return fanOf(corners, apexOf(block, corners));
  }
  if (type == CellType::QuadraticWedge && corners.size() == 15) {
    return tetrahedraOfWedge(corners);
  }
  // Only a polygon's status means anything: a pyramid on a square reports a failure, too.
  DataSet::Triangulation cut = block.triangulate(cell);
  if (!cut.hasFailed || type != CellType::Polygon) {
    return cut;
  }
  if (!liesOnALine(block, corners)) {
    throw Error("The polygon at ", describe(block.point(corners.front())),
                " cannot be cut into triangles. It may cross itself: correct it.");
  }
  return fanOf(corners, 0); // It has no area, but its edges may close a surface.
}

/// Calls `visit(cell, simplex)`, whose corners are the block's points.
template <typename Visit>
void forEachSimplex(const DataSet& block, Monitor& monitor, Visit visit) {
  const unsigned char* cellFlags = block.cellData.flags(block.cellCount());
  const unsigned char* pointFlags = block.pointData.flags(block.pointCount());
  // As in VTK, a hidden point hides every cell around it.
  const auto isHidden = [&](Index point) {
    return pointFlags != nullptr && (pointFlags[point] & ghost::hiddenPoint) != 0;
  };
  Corners corners;
  for (Index cell = 0; cell < block.cellCount(); ++cell) {
    monitor.poll();
    block.getCorners(cell, corners);
    if ((cellFlags != nullptr && (cellFlags[cell] & (ghost::duplicate | ghost::hiddenCell)) != 0) ||
        corners.empty() || std::any_of(corners.begin(), corners.end(), isHidden)) {
      continue;
    }
    const DataSet::Triangulation cut = triangulate(block, cell, corners);
    Simplex simplex{cut.dimension + 1};
    for (std::size_t i = 0; i + simplex.size <= cut.corners.size(); i += simplex.size) {
      std::copy_n(&cut.corners[i], simplex.size, simplex.begin());
      visit(cell, simplex);
    }
  }
}

void addSurface(const DataSet& block, Monitor& monitor, Cells& cells) {
  const auto boundary = block.boundary();
  const DataSet& surface = boundary ? *boundary : block;
  const Array* flags = boundary ? boundary->cellData.find(DataSet::solidFlags) : nullptr;
  std::vector<Index> numbers(surface.pointCount(), -1);
  forEachSimplex(surface, monitor, [&](Index cell, Simplex simplex) {
    if (simplex.size == 1) {
      return;
    }
    for (Index& corner : simplex) {
      if (numbers[corner] < 0) {
        numbers[corner] = static_cast<Index>(cells.mesh.points.size());
        cells.mesh.points.push_back(surface.point(corner));
      }
      corner = numbers[corner];
    }
    const bool isOfSolid = flags != nullptr && cell < flags->tuples && flags->at(cell) != 0;
    (isOfSolid ? cells.solidFaces : cells.mesh.cells).push_back(simplex);
  });
}

/// A number at each corner of each cell, from a point array or else a cell array.
class CornerValues {
public:
  CornerValues(const DataSet& block, const char* name, double otherwise)
      : ofPoints_(seedArray(block, name, Association::Points)),
        ofCells_(ofPoints_ == nullptr ? seedArray(block, name, Association::Cells) : nullptr),
        otherwise_(otherwise) {}

  bool isGiven() const { return ofPoints_ != nullptr || ofCells_ != nullptr; }

  double at(Index cell, Index point) const {
    return ofPoints_ != nullptr  ? ofPoints_->at(point)
           : ofCells_ != nullptr ? ofCells_->at(cell)
                                 : otherwise_;
  }

private:
  const Array* ofPoints_;
  const Array* ofCells_;
  double otherwise_;
};

/// A point is added again where its cells differ in their values.
void addSeedCells(const DataSet& block, Monitor& monitor, Cells& cells) {
  const CornerValues times(block, "StartTime", 0);
  const CornerValues labels(block, "Label", std::nan(""));
  std::vector<Index> numbers(block.pointCount(), -1);
  const auto add = [&](Index cell, Simplex simplex) {
    for (Index& corner : simplex) {
      const double time = times.at(cell, corner);
      const double label = labels.at(cell, corner);
      Index& number = numbers[corner];
      if (number < 0 || cells.times[number] != time ||
          (labels.isGiven() && cells.labels[number] != toLabel(label))) {
        number = static_cast<Index>(cells.mesh.points.size());
        cells.mesh.points.push_back(block.point(corner));
        cells.times.push_back(time);
        cells.labels.push_back(labels.isGiven() ? toLabel(label) : label);
      }
      corner = number;
    }
    cells.mesh.cells.push_back(simplex);
  };
  forEachSimplex(block, monitor, add);
  for (Index point = 0; block.cellCount() == 0 && point < block.pointCount(); ++point) {
    add(0, {1, {point}});
  }
}

/// Of the box around some of a cell's corners.
double diagonalAround(const DataSet& block, const Index* corners, Index count) {
  Vertex low = block.point(corners[0]);
  Vertex high = low;
  for (Index i = 1; i < count; ++i) {
    const Vertex point = block.point(corners[i]);
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], point[axis]);
      high[axis] = std::max(high[axis], point[axis]);
    }
  }
  return norm(minus(high, low));
}

double widestCellIn(const DataSet& block) {
  Corners corners;
  double widest = 0;
  for (Index cell = 0; cell < block.cellCount() && !(block.hasEqualCells && widest > 0); ++cell) {
    block.getCorners(cell, corners);
    const CellType type = block.typeOf(cell);
    const auto count = static_cast<Index>(corners.size());
    const Index span = type == CellType::PolyVertex || type == CellType::Empty ? count + 1
                       : type == CellType::PolyLine                            ? 2
                       : type == CellType::Strip                               ? 3
                                                                               : count;
    for (Index first = 0; span > 1 && first + span <= count; ++first) {
      widest = std::max(widest, diagonalAround(block, &corners[first], span));
    }
  }
  return widest;
}

} // namespace

Cells surfaceCellsOf(const DataSets& blocks, Monitor& monitor) {
  Cells cells;
  for (const auto& block : blocks) {
    addSurface(*block, monitor, cells);
  }
  return cells;
}

Cells seedCellsOf(const DataSets& blocks, Monitor& monitor) {
  Cells cells;
  for (const auto& block : blocks) {
    addSeedCells(*block, monitor, cells);
  }
  return cells;
}

double widestCellOf(const DataSets& blocks) {
  double widest = 0;
  for (const auto& block : blocks) {
    widest = std::max(widest, widestCellIn(*block));
  }
  return widest;
}

void toVoxelUnits(std::vector<Vertex>& points, const Geometry& geometry, const char* input) {
  constexpr double farthest = 1e12; // In voxels. A double holds a thousandth of one up to here.
  for (Vertex& point : points) {
    const Point given = point;
    point = geometry.toVoxelUnits(given);
    for (const double place : point) {
      if (!(std::abs(place) <= farthest)) {
        throw Error("The ", input, " input has a point at ", describe(given),
                    ". Give it finite points, nearer to the image.");
      }
    }
  }
}

Section sectionOf(Cells surface, const Geometry& geometry, Monitor& monitor) {
  Mesh& mesh = surface.mesh;
  toVoxelUnits(mesh.points, geometry, "Surface");
  if (!surface.solidFaces.empty()) {
    renumber(surface.solidFaces, firstCopiesOf(mesh.points, monitor));
    const std::vector<Simplex> outer = withoutPairs(surface.solidFaces, monitor);
    const std::vector<Simplex>& kept = outer.empty() ? surface.solidFaces : outer; // Given twice.
    mesh.cells.insert(mesh.cells.end(), kept.begin(), kept.end());
  }
  if (mesh.cells.empty()) {
    throw Error("The Surface input has no lines, polygons or solids. Give it some, or disconnect ",
                "it. For the distance from points, give them to Eikonal Arrival Time as Seeds.");
  }
  return eikonal::sectionOf(std::move(mesh), geometry.grid(), monitor);
}

} // namespace eikonal::filters
