#include "Core/Filters/Data/Rectilinear.h"

#include "Core/Grid/Corners.h"
#include "Core/Runtime/Error.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace eikonal::filters {
namespace {

constexpr const char* axisNames = "xyz";

/// How far a point may lie from its even place. Readers widen a file's floats to double, so the
/// array's type does not tell how it was rounded.
double allowedDrift(double first, double last, double step) {
  constexpr double roundings = 4; // Of the start, the step, their sum and the grid's ends.
  // Far from the origin, a float's rounding can be as large as a step, and would excuse anything.
  constexpr double largestShare = 0.05;
  const double rounding =
      roundings * std::numeric_limits<float>::epsilon() * std::max(std::abs(first), std::abs(last));
  return std::min(std::max(rounding, centreTolerance * std::abs(step)),
                  largestShare * std::abs(step));
}

} // namespace

GridEnds GridEnds::of(const RectilinearGrid& grid) {
  GridEnds ends;
  ends.isEmpty = grid.points.empty();
  for (int axis = 0; axis < 3 && !ends.isEmpty; ++axis) {
    const Array& coordinates = grid.coordinates[axis];
    const Index given = coordinates.tuples;
    const Index first = grid.points.first[axis];
    const Index last = grid.points.last[axis] - 1;
    if (given <= last - first) {
      throw Error("The rectilinear grid has ", given, " ", axisNames[axis], " coordinates for ",
                  last - first + 1, " points. Give it one for each.");
    }
    ends.first[axis] = {first, coordinates.at(0)};
    ends.last[axis] = {last, coordinates.at(last - first)};
  }
  return ends;
}

GridEnds GridEnds::ofPieces(const std::vector<GridEnds>& pieces) {
  const auto isBefore = [](const End& a, const End& b) { return a.index < b.index; };
  GridEnds whole;
  for (const GridEnds& piece : pieces) {
    whole = whole.isEmpty ? piece : whole;
    for (int axis = 0; axis < 3 && !piece.isEmpty; ++axis) {
      whole.first[axis] = std::min(whole.first[axis], piece.first[axis], isBefore);
      whole.last[axis] = std::max(whole.last[axis], piece.last[axis], isBefore);
    }
  }
  return whole;
}

Frame evenFrameOf(const RectilinearGrid& piece, const GridEnds& whole) {
  const GridEnds own = GridEnds::of(piece);
  Frame frame;
  for (int axis = 0; axis < 3; ++axis) {
    const auto [firstIndex, first] = whole.first[axis];
    const auto [lastIndex, last] = whole.last[axis];
    const double step =
        lastIndex > firstIndex ? (last - first) / static_cast<double>(lastIndex - firstIndex) : 1;
    frame.spacing[axis] = step;
    frame.origin[axis] = first - step * static_cast<double>(firstIndex);
    for (Index i = own.first[axis].index; !own.isEmpty && i <= own.last[axis].index; ++i) {
      const double given = piece.coordinates[axis].at(i - own.first[axis].index);
      const double even = first + step * static_cast<double>(i - firstIndex);
      if (!(std::abs(given - even) <= allowedDrift(first, last, step))) {
        throw Error("The rectilinear grid has uneven steps along ", axisNames[axis], ": point ", i,
                    " lies at ", given, ", and even steps would put it at ", even,
                    ". Apply Resample To Image first.");
      }
    }
  }
  return frame;
}

} // namespace eikonal::filters
