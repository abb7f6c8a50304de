#pragma once

#include "Core/Filters/Data/Affine.h"
#include "Core/Filters/Data/Attributes.h"

namespace eikonal::filters {

/// The kinds of cell that Core tells apart. The numbers are those of VTK, which has many more.
enum class CellType {
  Empty = 0,
  Vertex = 1,
  PolyVertex = 2,
  Line = 3,
  PolyLine = 4,
  Triangle = 5,
  Strip = 6,
  Polygon = 7,
  Quad = 9,
  Tetrahedron = 10,
  QuadraticWedge = 26
};

/// Any of VTK's data sets, as a source of seeds or a surface. A front end asks VTK for the answers.
class DataSet {
public:
  /// A cell as simplices.
  struct Triangulation {
    int dimension = 0;
    std::vector<Index> corners; ///< Of one simplex after another.
    bool hasFailed = false;
  };

  static constexpr const char* solidFlags = "EikonalSolid";

  virtual ~DataSet() = default;

  virtual Index pointCount() const = 0;
  virtual Point point(Index number) const = 0;
  virtual Index cellCount() const = 0;
  virtual CellType typeOf(Index cell) const = 0;
  virtual void getCorners(Index cell, std::vector<Index>& corners) const = 0;
  virtual Triangulation triangulate(Index cell) const = 0;

  /// The lines and polygons, and the outer faces of the solids, which have a 1 in the cell array
  /// `solidFlags`. Null if the data set can have no solids.
  virtual std::shared_ptr<const DataSet> boundary() const = 0;

  Attributes pointData;
  Attributes cellData;
  bool hasEqualCells = false; ///< As an image has.
};

/// A data set, or the blocks of a composite one.
using DataSets = std::vector<std::shared_ptr<const DataSet>>;

} // namespace eikonal::filters
