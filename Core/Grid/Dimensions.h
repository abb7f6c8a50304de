#pragma once

#include "Core/Grid/Grid.h"

#include <type_traits>

namespace eikonal {

/// Calls `body(n)`, where `n()` is the grid's number of dimensions as a compile-time constant.
template <typename Body>
auto withDimensions(const Grid& grid, Body body) {
  switch (grid.dimensions) {
  case 1:
    return body(std::integral_constant<int, 1>{});
  case 2:
    return body(std::integral_constant<int, 2>{});
  case 3:
    return body(std::integral_constant<int, 3>{});
  default:
    return body(std::integral_constant<int, 4>{});
  }
}

} // namespace eikonal
