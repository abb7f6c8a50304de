// The filters repeat Core's enums, because VTK's wrappers cannot read Core's headers, and convert
// them by a cast. This file holds no code that runs: it fails to compile if two numbers differ, or
// if Core has a value that is not listed here. Testing/Plugin/test_proxies.py ties the XML to them.

#include "Core/Filters/Seeds/Seeding.h"
#include "Core/Maps/TestMaps.h"
#include "Core/Options.h"
#include "Core/Segmentation/Segmentation.h"
#include "Core/Speed/Speed.h"
#include "vtkEikonalArrivalTime.h"
#include "vtkEikonalDistance.h"
#include "vtkEikonalMinimalPath.h"
#include "vtkEikonalSegmentation.h"
#include "vtkEikonalSpeed.h"
#include "vtkEikonalTestMap.h"

#include <vtkCellType.h>
#include <vtkDataSetAttributes.h>

#pragma GCC diagnostic push
#pragma GCC diagnostic error "-Wswitch"

namespace eikonal::filters::enums {

using Times = vtkEikonalArrivalTime;
using Distances = vtkEikonalDistance;
using Paths = vtkEikonalMinimalPath;

template <auto first, auto... others>
constexpr auto same() {
  static_assert(((static_cast<int>(first) == static_cast<int>(others)) && ...),
                "A filter's enum has drifted from Core's.");
  return first;
}

// isDouble() takes any filter's Precision.
static_assert(same<0, Times::FLOAT, Distances::FLOAT, Paths::FLOAT>() == 0);
static_assert(same<1, Times::DOUBLE, Distances::DOUBLE, Paths::DOUBLE>() == 1);

// Core's data has VTK's numbers.
using Flags = vtkDataSetAttributes;
static_assert(same<ghost::duplicate, Flags::DUPLICATEPOINT, Flags::DUPLICATECELL>() > 0);
static_assert(same<ghost::hiddenPoint, Flags::HIDDENPOINT>() > 0);
static_assert(same<ghost::hiddenCell, Flags::HIDDENCELL>() > 0);

constexpr void tie(Role role) {
  switch (role) {
  case same<Role::Scalars, Flags::SCALARS>():
  case same<Role::Normals, Flags::NORMALS>():
    break;
  }
}

constexpr void tie(ValueType type) {
  switch (type) {
  case same<ValueType::Int8, VTK_TYPE_INT8>():
  case same<ValueType::UInt8, VTK_TYPE_UINT8>():
  case same<ValueType::Int16, VTK_TYPE_INT16>():
  case same<ValueType::UInt16, VTK_TYPE_UINT16>():
  case same<ValueType::Int32, VTK_TYPE_INT32>():
  case same<ValueType::UInt32, VTK_TYPE_UINT32>():
  case same<ValueType::Int64, VTK_TYPE_INT64>():
  case same<ValueType::UInt64, VTK_TYPE_UINT64>():
  case same<ValueType::Float, VTK_TYPE_FLOAT32>():
  case same<ValueType::Double, VTK_TYPE_FLOAT64>():
    break;
  }
}

constexpr void tie(CellType type) {
  switch (type) {
  case same<CellType::Empty, VTK_EMPTY_CELL>():
  case same<CellType::Vertex, VTK_VERTEX>():
  case same<CellType::PolyVertex, VTK_POLY_VERTEX>():
  case same<CellType::Line, VTK_LINE>():
  case same<CellType::PolyLine, VTK_POLY_LINE>():
  case same<CellType::Triangle, VTK_TRIANGLE>():
  case same<CellType::Strip, VTK_TRIANGLE_STRIP>():
  case same<CellType::Polygon, VTK_POLYGON>():
  case same<CellType::Quad, VTK_QUAD>():
  case same<CellType::Tetrahedron, VTK_TETRA>():
  case same<CellType::QuadraticWedge, VTK_QUADRATIC_WEDGE>():
    break;
  }
}

constexpr void tie(SeedSettings::From from) {
  switch (from) {
  case same<SeedSettings::From::Points, Times::POINTS>():
  case same<SeedSettings::From::Cells, Times::CELLS>():
    break;
  }
}

constexpr void tie(SpeedMeaning meaning) {
  switch (meaning) {
  case same<SpeedMeaning::Speed, Times::SPEED, Distances::SPEED, Paths::SPEED>():
  case same<SpeedMeaning::Slowness, Times::SLOWNESS, Distances::SLOWNESS, Paths::SLOWNESS>():
    break;
  }
}

constexpr void tie(Solver solver) {
  switch (solver) {
  case same<Solver::Auto, Times::AUTO>():
  case same<Solver::FMM, Times::FMM>():
  case same<Solver::FMMFib, Times::FMM_FIB>():
  case same<Solver::SFMM, Times::SFMM>():
  case same<Solver::UFMM, Times::UFMM>():
  case same<Solver::GMM, Times::GMM>():
  case same<Solver::FIM, Times::FIM>():
  case same<Solver::FSM, Times::FSM>():
  case same<Solver::LSM, Times::LSM>():
  case same<Solver::DDQM, Times::DDQM>():
  case same<Solver::USFMM, Times::USFMM>():
    break;
  }
}

constexpr void tie(Accuracy accuracy) {
  switch (accuracy) {
  case same<Accuracy::FirstOrder, Times::FIRST_ORDER, Distances::FIRST_ORDER, Paths::FIRST_ORDER>():
  case same<Accuracy::High, Times::HIGH, Distances::HIGH, Paths::HIGH>():
    break;
  }
}

constexpr void tie(StopAt stop) {
  switch (stop) {
  case same<StopAt::Never, Times::NEVER>():
  case same<StopAt::Time, Times::TIME>():
  case same<StopAt::Volume, Times::VOLUME>():
  case same<StopAt::FirstTarget, Times::FIRST_TARGET>():
  case same<StopAt::AllTargets, Times::ALL_TARGETS>():
    break;
  }
}

constexpr void tie(Unreached unreached) {
  switch (unreached) {
  case same<Unreached::Ceiling, Times::CEILING>():
  case same<Unreached::NaN, Times::NOT_A_NUMBER>():
  case same<Unreached::Infinity, Times::INFINITE_TIME>():
  case same<Unreached::Value, Times::VALUE>():
    break;
  }
}

constexpr void tie(SpeedModel model) {
  switch (model) {
  case same<SpeedModel::Edges, vtkEikonalSpeed::EDGES>():
  case same<SpeedModel::Intensity, vtkEikonalSpeed::INTENSITY>():
  case same<SpeedModel::Vessels, vtkEikonalSpeed::VESSELS>():
  case same<SpeedModel::Clearance, vtkEikonalSpeed::CLEARANCE>():
    break;
  }
}

constexpr void tie(Polarity polarity) {
  switch (polarity) {
  case same<Polarity::Bright, vtkEikonalSpeed::BRIGHT>():
  case same<Polarity::Dark, vtkEikonalSpeed::DARK>():
    break;
  }
}

constexpr void tie(SegmentationOptions::Mode mode) {
  switch (mode) {
  case same<SegmentationOptions::Mode::Grow, vtkEikonalSegmentation::GROW>():
  case same<SegmentationOptions::Mode::BetweenPoints, vtkEikonalSegmentation::BETWEEN_POINTS>():
    break;
  }
}

constexpr void tie(SegmentationOptions::Stop stop) {
  switch (stop) {
  case same<SegmentationOptions::Stop::Auto, vtkEikonalSegmentation::AUTO>():
  case same<SegmentationOptions::Stop::Volume, vtkEikonalSegmentation::VOLUME>():
  case same<SegmentationOptions::Stop::Time, vtkEikonalSegmentation::TIME>():
    break;
  }
}

constexpr void tie(TestMap::Kind kind) {
  switch (kind) {
  case same<TestMap::Kind::Empty, vtkEikonalTestMap::EMPTY>():
  case same<TestMap::Kind::Barriers, vtkEikonalTestMap::BARRIERS>():
  case same<TestMap::Kind::Random, vtkEikonalTestMap::RANDOM>():
  case same<TestMap::Kind::Checkerboard, vtkEikonalTestMap::CHECKERBOARD>():
    break;
  }
}

} // namespace eikonal::filters::enums

#pragma GCC diagnostic pop
