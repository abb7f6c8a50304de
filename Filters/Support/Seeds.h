#pragma once

#include "Core/Grid/Corners.h"
#include "Core/Pieces/Box.h"
#include "Core/Problem.h"
#include "Filters/Support/Field.h"

#include <tuple>

class vtkDataObject;
class vtkDataSet;

namespace eikonal::filters {

/// A seed as the user gave it.
struct WorldSeed {
  Point point{};
  double time = 0;
  Label label = 1;
};

/// The labels of seeds that were given none.
enum class DefaultLabels { Counting, AllOne };

inline DefaultLabels defaultLabelsFor(bool takesSpeeds) {
  return takesSpeeds ? DefaultLabels::Counting : DefaultLabels::AllOne;
}

/// The centre of a voxel.
Position positionOf(const Grid& grid, Index voxel);

std::vector<Position> positionsOf(const std::vector<Seed>& seeds);

/// A fraction rounds away from zero, which stands for no label. Throws Error beyond 32 bits.
Label toLabel(double value);

/// The seeds' array of this name, or else their numbers of a like name, or else null. `attribute`
/// is vtkDataObject::POINT or CELL.
vtkDataArray* seedArray(vtkDataSet* block, const char* name, int attribute);

bool hasSeedLabels(vtkDataSet* block);

/// The points of a data set or of its blocks, with their `StartTime` and `Label` arrays if present.
std::vector<WorldSeed> seedsOfDataSet(vtkDataObject* data, DefaultLabels defaults);

/// Throws Error unless `times` and `labels` are empty or have an entry for each point.
std::vector<WorldSeed> seedsOfLists(const std::vector<double>& coordinates,
                                    const std::vector<double>& times,
                                    const std::vector<int>& labels, DefaultLabels defaults);

/// A seed at every voxel that is neither zero nor missing, whose value is its label.
std::vector<Seed> seedsOfArray(const Field& field, Monitor& monitor);

/// Throws Error if a seed array gave no seed.
void checkIsPainted(const std::string& arrayName, Index seedCount);

/// Sorts out the seeds or targets that cannot be used, with a warning for each of the first few.
class Screen {
public:
  static constexpr Index mostWarnings = 5;

  /// `noun` is what messages call a point, such as "seed".
  Screen(const Geometry& geometry, IsOpen isOpen, std::string noun, const Messages& messages);

  /// Where the point lies in the grid, or nothing if it is outside the image or in a wall.
  std::optional<Position> admit(const Point& point);

  /// Whether a position in the grid has an open corner in its cell.
  bool admit(const Position& position);

  /// Those of the seeds that can be used.
  std::vector<Seed> admit(const std::vector<WorldSeed>& given);

  /// Adds points that other ranks have screened.
  void countUnseen(Index admitted, Index walled);

  /// Counts the points that got no warning of their own.
  void summarise() const;

  /// The same, and throws Error if none was admitted.
  void finish() const;

private:
  void skip(const Point& point, const std::string& cause);

  const Geometry& geometry_;
  IsOpen isOpen_;
  std::string noun_;
  const Messages& messages_;
  Index admitted_ = 0;
  Index outside_ = 0;
  Index walled_ = 0;
};

/// The centre of the voxel nearest to the middle of the image whose value is positive, or with
/// `anyValue` just finite. Another `share` of the way along the image's diagonal may stand in for
/// the middle.
Point centralPoint(const Field& field, bool anyValue, double share);

/// A candidate for that voxel. The least is the best.
struct CentralVoxel {
  double distance; ///< Squared. Infinity if no voxel is usable, and then `voxel` is the middle one.
  Index order;     ///< Breaks a tie.
  Index voxel;

  bool operator<(const CentralVoxel& other) const {
    return std::tie(distance, order) < std::tie(other.distance, other.order);
  }
};

/// The best candidate in a box of the grid, whose values the field holds.
CentralVoxel centralVoxel(const Grid& grid, const Box& box, const Field& field, bool anyValue,
                          double share);

} // namespace eikonal::filters
