#include "vtkEikonalSlice.h"

#include "Core/Filters/Data/Values.h"
#include "Core/Filters/Files/Orientation.h"
#include "Core/Filters/Outputs/ReachedTimes.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/SlicePlane.h"

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include <cmath>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalSlice);

namespace {

/// Puts a hundred values beyond the 99.5th percentile, and takes a few milliseconds.
constexpr Index sampleSize = 20'000;

/// Steps of the golden ratio spread evenly, and keep no pace with the image's rows.
std::vector<float> sortedSampleOf(const Field& field) {
  const auto read = maskedReaderOf(field, reachedOf(field));
  const Index voxels = field.array->tuples;
  const double step = (std::sqrt(5.0) - 1) / 2;
  std::vector<float> sample;
  for (Index n = 0; n < std::min(voxels, sampleSize); ++n) {
    const Index voxel =
        voxels <= sampleSize ? n : static_cast<Index>(std::fmod(n * step, 1) * voxels);
    float value = 0;
    read({voxel, voxel + 1}, &value);
    if (std::isfinite(value)) {
      sample.push_back(value);
    }
  }
  std::sort(sample.begin(), sample.end());
  return sample;
}

/// Where the values above the lowest are all alike, as in a label map, the lowest counts too.
std::vector<double> percentilesOf(const std::vector<float>& sample, std::vector<double> ranks) {
  for (double& rank : ranks) {
    if (!(rank >= 0 && rank <= 100)) {
      throw Error("Percentiles holds ", rank, ". Give numbers from 0 to 100.");
    }
    if (sample.empty()) {
      rank = 0;
      continue;
    }
    const auto above = std::upper_bound(sample.begin(), sample.end(), sample.front());
    const auto first = above == sample.end() || *above == sample.back() ? sample.begin() : above;
    rank = first[std::lround(rank / 100 * static_cast<double>(sample.end() - first - 1))];
  }
  return ranks;
}

Index layerThrough(const std::vector<double>& point, const Geometry& geometry, int axis) {
  const Index size = geometry.grid().size[axis];
  if (point.empty()) {
    return size / 2;
  }
  if (point.size() != 3 || !std::isfinite(point[0] + point[1] + point[2])) {
    throw Error("SlicePoint is no point. Give it three finite numbers, or none.");
  }
  const double place = geometry.toVoxelUnits({point[0], point[1], point[2]})[axis];
  return std::lround(std::clamp(place, 0.0, static_cast<double>(size - 1)));
}

Buffer<double> valuesOfLayer(const Field& field, const Grid& grid, const std::array<int, 3>& axes,
                             Index layer) {
  const Coordinates strides = grid.strides();
  const Index width = grid.size[axes[0]];
  const Index run = axes[0] == 0 ? width : 1; // So many voxels of a row lie together in memory.
  Buffer<double> values(width * grid.size[axes[1]]);
  for (Index n = 0; n < values.size(); n += run) {
    const Index voxel =
        n % width * strides[axes[0]] + n / width * strides[axes[1]] + layer * strides[axes[2]];
    readVoxels(*field.array, {voxel, voxel + run}, &values[n]);
  }
  return values;
}

std::array<double, 16> indexToWorld(const Geometry& geometry) {
  std::array<double, 16> matrix{};
  for (int column = 0; column < 4; ++column) {
    const Point world = column < 3 ? geometry.stepAlong(column) : geometry.toWorld({});
    for (int row = 0; row < 3; ++row) {
      matrix[4 * row + column] = world[row];
    }
  }
  matrix.back() = 1;
  return matrix;
}

template <typename Numbers>
Array doublesOf(const Numbers& numbers, const char* name) {
  return Array::of(std::vector<double>(numbers.begin(), numbers.end()), name);
}

} // namespace

void vtkEikonalSlice::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Plane: " << this->Plane << "\n"
     << indent << "SlicePoint: " << this->SlicePoint.size() << " values\n"
     << indent << "Percentiles: " << this->Percentiles.size() << " values\n";
}

int vtkEikonalSlice::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

void vtkEikonalSlice::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                              Messages& /*messages*/) {
  if (this->GetGridIndex() > 0) {
    throw Error("A slice shows one grid.");
  }
  const Field field = requiredField(imageOf(vtkImageData::GetData(inputs[0])),
                                    choicesOf(this).front(), "ImageArray");
  const Geometry geometry = field.geometry();
  const Grid& grid = geometry.grid();
  const SlicePlane plane = SlicePlane::of(geometry, this->Plane, isOriented(*field.image));
  const Index layer = layerThrough(this->SlicePoint, geometry, plane.axes[2]);

  vtkTable* table = vtkTable::GetData(outputs);
  table->AddColumn(toVtk(Array::of(valuesOfLayer(field, grid, plane.axes, layer), "Value")));
  FieldData fields;
  fields.add(doublesOf(std::array{grid.size[0], grid.size[1], grid.size[2]}, "Size"));
  fields.add(doublesOf(plane.axes, "Axes"));
  fields.add(doublesOf(std::array{layer}, "Index"));
  fields.add(doublesOf(indexToWorld(geometry), "IndexToWorld"));
  fields.add(doublesOf(plane.right, "Right"));
  fields.add(doublesOf(plane.up, "Up"));
  fields.add("Plane", std::string(plane.name));
  fields.add("Sides", std::string(plane.sides));
  if (!this->Percentiles.empty()) {
    const vtkMTimeType changed = toVtk(*field.array)->GetMTime();
    if (std::exchange(this->SampledAt, changed) != changed) {
      this->Sample = sortedSampleOf(field);
    }
    fields.add(doublesOf(percentilesOf(this->Sample, this->Percentiles), "Percentiles"));
  }
  addFields(fields, table->GetFieldData());
}
