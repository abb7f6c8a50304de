#include "Filters/Support/Contours.h"

#include "Core/Grid/Corners.h"
#include "Filters/Support/Extents.h"

#include <vtkAOSDataArrayTemplate.h>
#include <vtkFlyingEdges2D.h>
#include <vtkFlyingEdges3D.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkMath.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <algorithm>
#include <cmath>

namespace eikonal::filters {
namespace {

/// A few milliseconds of work.
constexpr vtkIdType cellsBetweenPolls = 16384;

template <typename FlyingEdges>
vtkSmartPointer<vtkPolyData> contourWith(FlyingEdges& filter, vtkImageData* image, double level) {
  filter.SetInputData(image);
  filter.SetValue(0, level);
  filter.ComputeScalarsOff();
  filter.Update();
  return filter.GetOutput();
}

template <typename Real>
vtkSmartPointer<vtkPolyData> contourOfRow(View<const Real> values, double level) {
  auto contour = vtkSmartPointer<vtkPolyData>::New();
  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  const vtkNew<vtkCellArray> vertices;
  for (Index voxel = 0; voxel + 1 < values.size(); ++voxel) {
    const double here = values[voxel];
    const double next = values[voxel + 1];
    if ((here >= level) != (next >= level)) {
      const double place = static_cast<double>(voxel) + (level - here) / (next - here);
      vertices->InsertNextCell({points->InsertNextPoint(place, 0, 0)});
    }
  }
  contour->SetPoints(points);
  contour->SetVerts(vertices);
  return contour;
}

} // namespace

template <typename Real>
Contours<Real>::Contours(const Field& field, View<const Real> values)
    : geometry_(field.geometry()), values_(values) {
  const Grid& grid = geometry_.grid();
  for (int axis = 0; axis < 3; ++axis) {
    duals_[axis] = geometry_.indexGradient(axis);
    if (grid.size[axis] > 1) {
      longAxes_.push_back(axis);
    }
  }
  isMirrored_ = vtkMath::Determinant3x3(duals_[0].data(), duals_[1].data(), duals_[2].data()) < 0;

  points_->SetDataTypeToDouble();
  levels_->SetName(field.name().empty() ? "Time" : field.name().c_str());
  normals_->SetName("Normals");
  normals_->SetNumberOfComponents(3);
  for (vtkDataArray* array :
       voxelArrays(attributesOf(field.image, field.association), Box::of(grid))) {
    if (array != field.array) {
      auto atPoints = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(array->GetDataType()));
      atPoints->SetName(array->GetName());
      atPoints->SetNumberOfComponents(array->GetNumberOfComponents());
      carried_.emplace_back(array, atPoints);
    }
  }
}

/// The long axes come first. A point between a number and a NaN comes out as NaN.
template <typename Real>
vtkSmartPointer<vtkPolyData> Contours<Real>::contourInVoxelUnits(double level) const {
  if (longAxes_.size() < 2) {
    return contourOfRow(values_, level);
  }
  const vtkNew<vtkAOSDataArrayTemplate<Real>> array;
  array->SetArray(const_cast<Real*>(values_.data()), values_.size(), /*save=*/1);
  const Coordinates size = geometry_.grid().squeezed().size;
  const vtkNew<vtkImageData> image;
  image->SetDimensions(static_cast<int>(size[0]), static_cast<int>(size[1]),
                       static_cast<int>(size[2]));
  image->GetPointData()->SetScalars(array);
  if (longAxes_.size() == 2) {
    return contourWith(*vtkNew<vtkFlyingEdges2D>(), image, level);
  }
  const vtkNew<vtkFlyingEdges3D> flyingEdges;
  flyingEdges->ComputeNormalsOff(); // Its own are NaN within a voxel of a wall.
  return contourWith(*flyingEdges, image, level);
}

template <typename Real>
bool Contours<Real>::add(double level, Monitor& monitor) {
  const vtkSmartPointer<vtkPolyData> contour = contourInVoxelUnits(level);
  vtkCellArray* found = longAxes_.size() == 3   ? contour->GetPolys()
                        : longAxes_.size() == 2 ? contour->GetLines()
                                                : contour->GetVerts();
  const auto placeOf = [&](vtkIdType point) {
    Point place{};
    contour->GetPoint(point, place.data());
    return place;
  };
  const auto touchesWall = [&](vtkIdType point) {
    const Point place = placeOf(point);
    return !std::isfinite(place[0] + place[1] + place[2]);
  };

  const vtkIdType cellsBefore = cells_->GetNumberOfCells();
  std::vector<vtkIdType> added(contour->GetNumberOfPoints(), -1);
  const vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < found->GetNumberOfCells(); ++cell) {
    if (cell % cellsBetweenPolls == 0) {
      monitor.poll();
    }
    found->GetCellAtId(cell, corners);
    if (std::any_of(corners->begin(), corners->end(), touchesWall)) {
      continue;
    }
    for (vtkIdType& corner : *corners) {
      if (added[corner] < 0) {
        added[corner] = addPoint(crossingAt(placeOf(corner)), level);
      }
      corner = added[corner];
    }
    if (!isMirrored_) { // VTK's triangles face the lower values.
      std::reverse(corners->begin(), corners->end());
    }
    cells_->InsertNextCell(corners);
  }
  return cells_->GetNumberOfCells() > cellsBefore;
}

template <typename Real>
typename Contours<Real>::Crossing Contours<Real>::crossingAt(const Point& place) const {
  // VTK can be off by a rounding on any axis, so the edge runs along the one that is off the most.
  Crossing crossing;
  for (std::size_t n = 0; n < longAxes_.size(); ++n) {
    const int axis = longAxes_[n];
    const double inside =
        std::clamp(place[n], 0.0, static_cast<double>(geometry_.grid().size[axis] - 1));
    crossing.voxel[axis] = std::llround(inside);
    const double offset = inside - static_cast<double>(crossing.voxel[axis]);
    if (std::abs(offset) > std::abs(crossing.share)) {
      crossing.axis = axis;
      crossing.share = offset;
    }
  }
  if (crossing.share < 0) {
    --crossing.voxel[crossing.axis];
    ++crossing.share;
  }
  return crossing;
}

template <typename Real>
vtkIdType Contours<Real>::addPoint(const Crossing& crossing, double level) {
  const Grid& grid = geometry_.grid();
  Position position = centreOf(crossing.voxel);
  position[crossing.axis] += crossing.share;
  const vtkIdType point = points_->InsertNextPoint(geometry_.toWorld(position).data());
  levels_->InsertNextValue(level);
  if (longAxes_.size() == 3) {
    normals_->InsertNextTuple(normalAt(crossing).data());
  }

  const Index from = grid.index(crossing.voxel);
  const Index to = crossing.share > 0 ? from + grid.strides()[crossing.axis] : from;
  for (const auto& [array, atPoints] : carried_) {
    if (array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE) {
      atPoints->InterpolateTuple(point, from, array, to, array, crossing.share);
    } else { // A blend of two labels would be a third.
      atPoints->InsertTuple(point, crossing.share < 0.5 ? from : to, array);
    }
  }
  return point;
}

/// The change for each voxel along an axis: central, or one-sided beside a wall or the border.
template <typename Real>
double Contours<Real>::slopeAt(const Coordinates& voxel, int axis) const {
  const Grid& grid = geometry_.grid();
  const Index here = grid.index(voxel);
  const Index stride = grid.strides()[axis];
  const bool hasBefore = voxel[axis] > 0 && !std::isnan(values_[here - stride]);
  const bool hasAfter = voxel[axis] + 1 < grid.size[axis] && !std::isnan(values_[here + stride]);
  const double rise = double{values_[hasAfter ? here + stride : here]} -
                      double{values_[hasBefore ? here - stride : here]};
  return hasBefore && hasAfter ? rise / 2 : rise;
}

template <typename Real>
Point Contours<Real>::normalAt(const Crossing& crossing) const {
  Coordinates next = crossing.voxel;
  next[crossing.axis] += crossing.share > 0 ? 1 : 0;
  Point slopes{};
  for (int axis = 0; axis < 3; ++axis) {
    slopes[axis] =
        (1 - crossing.share) * slopeAt(crossing.voxel, axis) + crossing.share * slopeAt(next, axis);
  }
  // Where two fronts meet, central differences reach across the ridge and cancel.
  const Grid& grid = geometry_.grid();
  const double rise = double{values_[grid.index(next)]} - values_[grid.index(crossing.voxel)];
  if (rise * slopes[crossing.axis] <= 0 && std::abs(rise) > vtkMath::Norm(slopes.data())) {
    slopes[crossing.axis] = rise;
  }

  Point normal{};
  for (int axis = 0; axis < 3; ++axis) {
    for (int row = 0; row < 3; ++row) {
      normal[row] += slopes[axis] * duals_[axis][row];
    }
  }
  const double length = std::hypot(normal[0], normal[1], normal[2]);
  for (double& component : normal) {
    component = length > 0 && std::isfinite(length) ? component / length : 0;
  }
  return normal;
}

template <typename Real>
vtkSmartPointer<vtkPolyData> Contours<Real>::result() const {
  auto contours = vtkSmartPointer<vtkPolyData>::New();
  contours->SetPoints(points_);
  for (const auto& carried : carried_) {
    contours->GetPointData()->AddArray(carried.second);
  }
  contours->GetPointData()->SetScalars(levels_);
  if (longAxes_.size() == 3) {
    contours->SetPolys(cells_);
    contours->GetPointData()->SetNormals(normals_);
  } else if (longAxes_.size() == 2) {
    contours->SetLines(cells_);
  } else {
    contours->SetVerts(cells_);
  }
  return contours;
}

template class Contours<float>;
template class Contours<double>;

} // namespace eikonal::filters
