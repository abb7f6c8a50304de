#include "Filters/Support/Cells.h"

#include "Core/Distance/Triangle.h"
#include "Filters/Support/Seeds.h"

#include <vtkAlgorithm.h>
#include <vtkBoundingBox.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkGenericCell.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>
#include <vtkUnsignedCharArray.h>

#include <cmath>

namespace eikonal::filters {
namespace {

Vertex pointOf(vtkDataSet* block, vtkIdType point) {
  Vertex place{};
  block->GetPoint(point, place.data());
  return place;
}

void setFan(vtkIdList* polygon, vtkIdType apex, vtkIdList* triangles) {
  const vtkIdType count = polygon->GetNumberOfIds();
  triangles->Reset();
  for (vtkIdType i = 1; i + 1 < count; ++i) {
    for (const vtkIdType corner : {apex, apex + i, apex + i + 1}) {
      triangles->InsertNextId(polygon->GetId(corner % count));
    }
  }
}

/// The corner at which to cut a quad. It does not depend on the order of the corners, so that two
/// copies are cut alike. VTK's diagonal, the shorter one, can lie outside a quad that is not
/// convex.
vtkIdType apexOf(vtkDataSet* block, vtkIdList* quad) {
  std::array<Vertex, 4> corners{};
  for (int i = 0; i < 4; ++i) {
    corners[i] = pointOf(block, quad->GetId(i));
  }
  const auto least = std::min_element(corners.begin(), corners.end()) - corners.begin();
  const auto edge = [&](int to) { return minus(corners[(least + to) % 4], corners[least]); };
  return dot(cross(edge(1), edge(2)), cross(edge(2), edge(3))) >= 0 ? least : least + 1;
}

/// Lists the corners of one simplex after another.
void triangulate(vtkDataSet* block, vtkGenericCell* cell, vtkIdList* corners, vtkPoints* scratch) {
  if (cell->GetCellType() == VTK_QUAD) {
    setFan(cell->GetPointIds(), apexOf(block, cell->GetPointIds()), corners);
    return;
  }
  // Only a polygon's status means anything: a pyramid on a square reports a failure, too.
  corners->Reset();
  if (cell->Triangulate(0, corners, scratch) == 0 && cell->GetCellType() == VTK_POLYGON) {
    Vertex normal{};
    vtkPolygon::ComputeNormal(cell->GetPoints(), normal.data());
    if (normal != Vertex{}) {
      throw Error("The polygon at ", describe(pointOf(block, cell->GetPointId(0))),
                  " cannot be cut into triangles. It may cross itself: correct it.");
    }
    setFan(cell->GetPointIds(), 0, corners); // It has no area, but its edges may close a surface.
  }
}

/// As in VTK, a hidden point hides every cell around it.
bool hasHiddenPoint(vtkUnsignedCharArray* ghosts, vtkIdList* points) {
  return ghosts != nullptr && std::any_of(points->begin(), points->end(), [&](vtkIdType point) {
           return (ghosts->GetValue(point) & vtkDataSetAttributes::HIDDENPOINT) != 0;
         });
}

/// Calls `visit(cell, simplex)`, whose corners are the block's points.
template <typename Visit>
void forEachSimplex(vtkDataSet* block, Monitor& monitor, Visit visit) {
  constexpr unsigned skipped =
      vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL;
  vtkUnsignedCharArray* ghosts = block->GetCellGhostArray();
  vtkUnsignedCharArray* pointGhosts = block->GetPointGhostArray();
  const vtkNew<vtkGenericCell> cell;
  const vtkNew<vtkIdList> corners;
  const vtkNew<vtkPoints> scratch;
  for (vtkIdType number = 0; number < block->GetNumberOfCells(); ++number) {
    monitor.poll();
    block->GetCell(number, cell);
    if (cell->GetNumberOfPoints() <= cell->GetCellDimension() ||
        (ghosts != nullptr && (ghosts->GetValue(number) & skipped) != 0) ||
        hasHiddenPoint(pointGhosts, cell->GetPointIds())) {
      continue;
    }
    triangulate(block, cell, corners, scratch);
    Simplex simplex{cell->GetCellDimension() + 1};
    for (vtkIdType i = 0; i + simplex.size <= corners->GetNumberOfIds(); i += simplex.size) {
      std::copy_n(corners->GetPointer(i), simplex.size, simplex.begin());
      visit(number, simplex);
    }
  }
}

void addSurface(vtkDataSet* block, Monitor& monitor, Cells& cells) {
  vtkSmartPointer<vtkPolyData> surface = vtkPolyData::SafeDownCast(block);
  vtkDataArray* origins = nullptr;
  if (surface == nullptr) {
    const vtkNew<vtkDataSetSurfaceFilter> boundary;
    boundary->DelegationOff(); // In ParaView 5.11, vtkGeometryFilter can crash on a piece.
    boundary->SetInputData(block);
    boundary->PassThroughCellIdsOn();
    boundary->SetOriginalCellIdsName("EikonalCell");
    boundary->Update();
    surface = boundary->GetOutput();
    origins = surface->GetCellData()->GetArray(boundary->GetOriginalCellIdsName());
  }
  std::vector<Index> numbers(surface->GetNumberOfPoints(), -1);
  const vtkNew<vtkGenericCell> origin;
  forEachSimplex(surface, monitor, [&](vtkIdType cell, Simplex simplex) {
    if (simplex.size == 1) {
      return;
    }
    for (Index& corner : simplex) {
      if (numbers[corner] < 0) {
        numbers[corner] = static_cast<Index>(cells.mesh.points.size());
        cells.mesh.points.push_back(pointOf(surface, corner));
      }
      corner = numbers[corner];
    }
    if (origins != nullptr) {
      origin->SetCellType(block->GetCellType(static_cast<vtkIdType>(origins->GetTuple1(cell))));
    }
    (origin->GetCellDimension() == 3 ? cells.solidFaces : cells.mesh.cells).push_back(simplex);
  });
}

/// A number at each corner of each cell, from a point array or else a cell array.
class CornerValues {
public:
  CornerValues(vtkDataSet* block, const char* name, double otherwise)
      : ofPoints_(seedArray(block, name, vtkDataObject::POINT)),
        ofCells_(ofPoints_ == nullptr ? seedArray(block, name, vtkDataObject::CELL) : nullptr),
        otherwise_(otherwise) {}

  bool isGiven() const { return ofPoints_ != nullptr || ofCells_ != nullptr; }

  double at(vtkIdType cell, vtkIdType point) const {
    return ofPoints_ != nullptr  ? ofPoints_->GetComponent(point, 0)
           : ofCells_ != nullptr ? ofCells_->GetComponent(cell, 0)
                                 : otherwise_;
  }

private:
  vtkDataArray* ofPoints_;
  vtkDataArray* ofCells_;
  double otherwise_;
};

/// A point is added again where its cells differ in their values.
void addSeeds(vtkDataSet* block, Monitor& monitor, Cells& cells) {
  const CornerValues times(block, "StartTime", 0);
  const CornerValues labels(block, "Label", std::nan(""));
  std::vector<Index> numbers(block->GetNumberOfPoints(), -1);
  const auto add = [&](vtkIdType cell, Simplex simplex) {
    for (Index& corner : simplex) {
      const double time = times.at(cell, corner);
      const double label = labels.at(cell, corner);
      Index& number = numbers[corner];
      if (number < 0 || cells.times[number] != time ||
          (labels.isGiven() && cells.labels[number] != toLabel(label))) {
        number = static_cast<Index>(cells.mesh.points.size());
        cells.mesh.points.push_back(pointOf(block, corner));
        cells.times.push_back(time);
        cells.labels.push_back(labels.isGiven() ? toLabel(label) : label);
      }
      corner = number;
    }
    cells.mesh.cells.push_back(simplex);
  };
  forEachSimplex(block, monitor, add);
  for (vtkIdType point = 0; block->GetNumberOfCells() == 0 && point < block->GetNumberOfPoints();
       ++point) {
    add(0, {1, {point}});
  }
}

double widestCellIn(vtkDataSet* block) {
  const bool areAlike = vtkImageData::SafeDownCast(block) != nullptr;
  const vtkNew<vtkIdList> corners;
  double widest = 0;
  for (vtkIdType cell = 0; cell < block->GetNumberOfCells() && !(areAlike && widest > 0); ++cell) {
    block->GetCellPoints(cell, corners);
    const int type = block->GetCellType(cell);
    const vtkIdType count = corners->GetNumberOfIds();
    const vtkIdType span = type == VTK_POLY_VERTEX || type == VTK_EMPTY_CELL ? count + 1
                           : type == VTK_POLY_LINE                           ? 2
                           : type == VTK_TRIANGLE_STRIP                      ? 3
                                                                             : count;
    for (vtkIdType first = 0; span > 1 && first + span <= count; ++first) {
      vtkBoundingBox box;
      for (vtkIdType i = first; i < first + span; ++i) {
        box.AddPoint(pointOf(block, corners->GetId(i)).data());
      }
      widest = box.IsValid() != 0 ? std::max(widest, box.GetDiagonalLength()) : widest;
    }
  }
  return widest;
}

} // namespace

void acceptAnyCells(vtkInformation* port) {
  port->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  port->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  port->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), 1);
}

Cells surfaceCellsOf(vtkDataObject* data, Monitor& monitor) {
  Cells cells;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(data)) {
    addSurface(block, monitor, cells);
  }
  return cells;
}

Cells seedCellsOf(vtkDataObject* data, Monitor& monitor) {
  Cells cells;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(data)) {
    addSeeds(block, monitor, cells);
  }
  return cells;
}

double widestCellOf(vtkDataObject* data) {
  double widest = 0;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(data)) {
    widest = std::max(widest, widestCellIn(block));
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
