#pragma once

#include "Core/Options.h"
#include "Core/Segmentation/Scan.h"

namespace eikonal::segmentation {

/// A part of the scan, resampled on a lattice, in which fronts can run. With cells in proportion to
/// an object, the work is the same whatever its size, and noise averages out.
class Window {
public:
  /// Constants count their lengths in cells of `cellLength`, or in the lattice's if that is more.
  Window(const Scan& scan, const Lattice& lattice, double cellLength = 0);

  const Scan& scan() const { return scan_; }
  const Constants& constants() const { return scan_.constants(); }
  const Lattice& lattice() const { return lattice_; }
  Index size() const { return lattice_.size(); }
  float cellLength() const { return cellLength_; }

  /// The reach of a local statistic.
  float neighbourhood() const {
    return cellLength_ * static_cast<float>(constants().neighbourhood);
  }

  /// The scan's mean in each cell, and 0 in walls.
  const Field& values() const { return values_; }
  bool isOpen(Index cell) const { return open_[cell] != 0; }

  /// Makes walls of the cells outside the bounds.
  void confineTo(const Bounds& bounds);

  template <typename ValueAt>
  Field field(ValueAt valueAt) const {
    return fieldOf(size(), valueAt);
  }

  /// The values of the open cells for which `isChosen(cell)` holds.
  template <typename IsChosen>
  Field sample(const Field& field, IsChosen isChosen) const {
    Field chosen;
    for (Index cell = 0; cell < size(); ++cell) {
      if (isChosen(cell) && isOpen(cell)) {
        chosen.push_back(field[cell]);
      }
    }
    return chosen;
  }

  /// A seed at the centre of each cell for which `isChosen(cell)` holds.
  template <typename IsChosen>
  std::vector<Seed> seedsWhere(IsChosen isChosen) const {
    std::vector<Seed> seeds;
    for (Index cell = 0; cell < size(); ++cell) {
      if (isChosen(cell)) {
        seeds.push_back(seedIn(cell));
      }
    }
    return seeds;
  }

  Seed seedIn(Index cell, double time = 0) const;

  /// A seed at a position in the scan.
  Seed seedAt(const Position& position) const;

  /// By a Gaussian whose sigma counts in cells.
  Field smoothed(const Field& field, double sigma) const;

  /// A mean that reaches as far as the neighbourhood.
  Field localMean(const Field& field) const {
    return smoothed(field, constants().neighbourhood / 2);
  }

  /// Arrival times, which are infinite in walls and where no front comes. Seeds in walls are
  /// dropped.
  Field march(Field speed, std::vector<Seed> seeds, const Stop& stop = {}) const;

  /// The distance, up to `limit`, from where `share` crosses a half. It is negative above that.
  Field signedDistances(const Field& share, double limit) const;

  /// When a front first meets a side of the window that has more of the scan behind it. Up to then
  /// its times are those of a solve on the whole scan.
  float timeOfEscape(const Field& times) const;

private:
  Field solved(const Field& speed, std::vector<Seed> seeds, const Stop& stop) const;

  const Scan& scan_;
  Lattice lattice_;
  float cellLength_;
  Field values_;
  std::vector<std::uint8_t> open_;
};

/// Whether the scan ends with the lattice's first cell along an axis, and with its last.
std::array<bool, 2> endsOfScan(const Grid& scan, const Lattice& lattice, int axis);

Field smoothed(const Lattice& lattice, const Field& field, double sigma,
               Monitor monitor = Monitor());

/// Central differences.
std::array<Field, axes> gradientOf(const Lattice& lattice, const Field& field);

} // namespace eikonal::segmentation
