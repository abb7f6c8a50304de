#pragma once

#include "Core/Filters/Seeds/Seeds.h"

namespace eikonal::filters {

/// Sorts out the seeds or targets that cannot be used, with a warning for each of the first few.
class Screen {
public:
  static constexpr Index mostWarnings = 5;

  /// `noun` is what messages call a point, such as "seed".
  Screen(const Geometry& geometry, IsOpen isOpen, std::string noun, const Messages& messages);

  /// Where the point lies in the grid, or nothing if it is outside the image or in a wall.
  std::optional<Position> locate(const Place& point);

  /// Whether a position in the grid has an open corner in its cell.
  bool admit(const Position& position);

  /// Those of the seeds that can be used.
  std::vector<Seed> admit(const std::vector<WorldSeed>& given);
  std::vector<Seed> admit(std::vector<Seed> seeds);

  /// Adds points that other ranks have screened.
  void countUnseen(Index admitted, Index walled);

  /// Counts the points that got no warning of their own.
  void summarise() const;

  /// The same, and throws Error if none was admitted.
  void finish() const;

private:
  void skip(const Place& point, const std::string& cause);

  const Geometry& geometry_;
  IsOpen isOpen_;
  std::string noun_;
  const Messages& messages_;
  Index admitted_ = 0;
  Index outside_ = 0;
  Index walled_ = 0;
};

} // namespace eikonal::filters
