#pragma once

#include "Core/Segmentation/Lattice.h"

#include <cstdint>

namespace eikonal::segmentation {

/// Finds the cells that a path through open ones joins to a start. All are closed at first.
class FloodFill {
public:
  explicit FloodFill(const Lattice& lattice) : lattice_(lattice), states_(lattice.size()) {}

  void open(Index cell) { states_[cell] = std::max(states_[cell], State::Open); }

  /// Does nothing from a closed cell.
  void fillFrom(Index start);

  bool isFilled(Index cell) const { return states_[cell] == State::Filled; }

private:
  enum class State : std::uint8_t { Closed, Open, Filled };

  bool isOpen(Index cell) const { return states_[cell] == State::Open; }

  Lattice lattice_;
  std::vector<State> states_;
};

} // namespace eikonal::segmentation
