#include "Slice.h"

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkMath.h>
#include <vtkMatrix4x4.h>
#include <vtkTable.h>
#include <vtkVariant.h>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace eikonal::views {
namespace {

Point transformed(const std::array<double, 16>& matrix, const Point& point) {
  std::array<double, 4> place{point[0], point[1], point[2], 1};
  vtkMatrix4x4::MultiplyPoint(matrix.data(), place.data(), place.data());
  return {place[0], place[1], place[2]};
}

} // namespace

std::optional<Slice> Slice::of(vtkTable* table) {
  if (table == nullptr || table->GetNumberOfRows() == 0) {
    return std::nullopt;
  }
  vtkFieldData* fields = table->GetFieldData();
  const auto read = [&](const char* name, auto& numbers) {
    for (std::size_t n = 0; n < numbers.size(); ++n) {
      numbers[n] = fields->GetArray(name)->GetComponent(static_cast<vtkIdType>(n), 0);
    }
  };
  Slice slice;
  slice.values_ = vtkDataArray::SafeDownCast(table->GetColumnByName("Value"));
  read("Size", slice.size);
  read("Axes", slice.axes);
  read("Right", slice.right);
  read("Up", slice.up);
  read("IndexToWorld", slice.toWorld_);
  vtkMatrix4x4::Invert(slice.toWorld_.data(), slice.toIndices_.data());
  slice.index = fields->GetArray("Index")->GetVariantValue(0).ToInt();
  slice.plane = fields->GetAbstractArray("Plane")->GetVariantValue(0).ToString();
  std::istringstream sides(fields->GetAbstractArray("Sides")->GetVariantValue(0).ToString());
  for (std::string& side : slice.sides) {
    sides >> side;
  }
  if (vtkDataArray* percentiles = fields->GetArray("Percentiles")) {
    slice.percentiles.resize(percentiles->GetNumberOfTuples());
    read("Percentiles", slice.percentiles);
  }
  return slice;
}

double Slice::value(int column, int row) const {
  return values_->GetComponent(vtkIdType{row} * width() + column, 0);
}

Point Slice::toWorld(const Point& indices) const {
  return transformed(toWorld_, indices);
}

Point Slice::toIndices(const Point& world) const {
  return transformed(toIndices_, world);
}

Point Slice::toWorld(double column, double row) const {
  Point indices{};
  indices[axes[0]] = column;
  indices[axes[1]] = row;
  indices[axes[2]] = index;
  return toWorld(indices);
}

std::array<Point, 4> Slice::corners() const {
  return {toWorld(-0.5, -0.5), toWorld(width() - 0.5, -0.5), toWorld(width() - 0.5, height() - 0.5),
          toWorld(-0.5, height() - 0.5)};
}

Point Slice::normal() const {
  Point normal{};
  vtkMath::Cross(right.data(), up.data(), normal.data());
  return normal;
}

double Slice::spacing(int axis) const {
  return std::hypot(toWorld_[axis], toWorld_[4 + axis], toWorld_[8 + axis]);
}

Voxel Slice::nearestVoxel(const Point& world) const {
  const Point indices = toIndices(world);
  Voxel voxel{};
  for (int axis = 0; axis < 3; ++axis) {
    const double place = std::isfinite(indices[axis]) ? indices[axis] : 0;
    voxel[axis] = static_cast<int>(std::lround(std::clamp(place, 0.0, size[axis] - 1.0)));
  }
  return voxel;
}

bool Slice::isInImage(const Point& world) const {
  const Point indices = toIndices(world);
  const auto isWithin = [&](int axis) {
    return size[axis] == 1 || (indices[axis] >= -0.5 && indices[axis] <= size[axis] - 0.5);
  };
  return isWithin(0) && isWithin(1) && isWithin(2);
}

Point Slice::centreOf(const Voxel& voxel) const {
  Point indices{};
  std::copy(voxel.begin(), voxel.end(), indices.begin());
  return toWorld(indices);
}

double Slice::distanceTo(const Point& world) const {
  Point offset{};
  vtkMath::Subtract(world.data(), centre().data(), offset.data());
  return size[axes[2]] == 1 ? 0 : std::abs(vtkMath::Dot(offset.data(), normal().data()));
}

} // namespace eikonal::views
