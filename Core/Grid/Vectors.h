#pragma once

#include <array>
#include <cmath>

namespace eikonal {

/// A point or a vector in space.
using Vertex = std::array<double, 3>;

inline double dot(const Vertex& a, const Vertex& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Vertex cross(const Vertex& a, const Vertex& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

inline Vertex plus(const Vertex& a, const Vertex& b) {
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}

inline Vertex minus(const Vertex& a, const Vertex& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}

inline Vertex scaled(const Vertex& vector, double factor) {
  return {vector[0] * factor, vector[1] * factor, vector[2] * factor};
}

inline double norm(const Vertex& vector) {
  return std::sqrt(dot(vector, vector));
}

/// The same direction with the length 1. A vector of zeros stays as it is.
inline Vertex unit(const Vertex& vector) {
  const double length = norm(vector);
  return length != 0 ? Vertex{vector[0] / length, vector[1] / length, vector[2] / length} : vector;
}

} // namespace eikonal
