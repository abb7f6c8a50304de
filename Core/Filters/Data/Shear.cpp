#include "Core/Filters/Data/Shear.h"

namespace eikonal::filters {

Shear::Shear(const Geometry& geometry) {
  // Gram and Schmidt's method, on the axes that count and then on whichever of x, y and z is left.
  const auto restOf = [&](Point vector) {
    for (const Point& known : frame_) {
      vector = minus(vector, scaled(known, dot(known, vector)));
    }
    return vector;
  };
  // Four axes are those of NumPy arrays, which are at right angles.
  const Grid& grid = geometry.grid();
  const Coordinates size = grid.dimensions > 3 ? Grid{}.size : grid.size;
  for (int axis = 0; axis < 3; ++axis) {
    if (size[axis] > 1) {
      Place along{};
      along[axis] = 1;
      const Place place = geometry.toPlaceAxes(along);
      const Point vector{place[0], place[1], place[2]};
      frame_[axis] = unit(restOf(vector));
      axes_.columns[axis] = {dot(frame_[0], vector), dot(frame_[1], vector),
                             dot(frame_[2], vector)};
    }
  }
  for (int axis = 0; axis < 3; ++axis) {
    if (size[axis] == 1) {
      frame_[axis] = unit(std::max({restOf({1, 0, 0}), restOf({0, 1, 0}), restOf({0, 0, 1})},
                                   [](auto& a, auto& b) { return norm(a) < norm(b); }));
    }
  }
  for (int axis = 0; axis < 3; ++axis) {
    duals_[axis] = scaled(cross(axes_.columns[(axis + 1) % 3], axes_.columns[(axis + 2) % 3]),
                          1 / axes_.determinant());
  }
}

Point Shear::gradientOf(const Point& slopes) const {
  return Affine{frame_}.apply(Affine{duals_}.apply(slopes));
}

void warnOfShear(const Geometry& geometry, const std::string& what, const char* remedy,
                 const Messages& messages) {
  if (Shear(geometry)) {
    messages.warn("The image's axes are sheared, but ", what, " takes them to be at right angles. ",
                  remedy);
  }
}

} // namespace eikonal::filters
