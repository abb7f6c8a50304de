#pragma once

#include "Core/Marching/Goal.h"
#include "Core/Marching/Starts.h"
#include "Core/Segmentation/Scan.h"

namespace eikonal::segmentation {

/// The cells that a front starts from, with their times.
using Starts = std::vector<Start<float>>;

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
    forWhere({0, size()}, isChosen, [&](Index cell) {
      if (isOpen(cell)) {
        chosen.push_back(field[cell]);
      }
    });
    return chosen;
  }

  /// A start at the time 0 in each cell for which `isChosen(cell)` holds.
  template <typename IsChosen>
  Starts startsWhere(IsChosen isChosen) const {
    Starts starts;
    forWhere({0, size()}, isChosen, [&](Index cell) { starts.push_back({cell}); });
    return starts;
  }

  /// By a Gaussian whose sigma counts in cells.
  Field smoothed(const Field& field, double sigma) const;

  /// A mean that reaches as far as the neighbourhood.
  Field localMean(const Field& field) const {
    return smoothed(field, constants().neighbourhood / 2);
  }

  /// Arrival times, which are infinite in walls and where no front comes. Starts in walls are
  /// dropped. Past a goal of volume there may be estimates, which are too late.
  Field march(Field speed, Starts starts, const Goal& goal = {}) const;

  /// The same from a position in the scan.
  Field marchFrom(const Position& position, Field speed, const Goal& goal) const;

  /// The distance, up to `limit`, from where `share` crosses a half. It is negative above that.
  Field signedDistances(const Field& share, double limit) const;

  /// When a front first meets a side of the window that has more of the scan behind it. Up to then
  /// its times are those of a solve on the whole scan.
  float timeOfEscape(const Field& times) const;

private:
  Field walled(Field speed) const;
  Field solved(const Field& speed, Starts starts, const Goal& goal) const;

  const Scan& scan_;
  Lattice lattice_;
  float cellLength_;
  Field values_;
  std::vector<std::uint8_t> open_;
};

/// Whether the scan ends with this side of the lattice.
bool endsScan(const Grid& scan, const Lattice& lattice, int axis, int end);

Field smoothed(const Lattice& lattice, const Field& field, double sigma,
               Monitor monitor = Monitor());

/// Central differences.
std::array<Field, axes> gradientOf(const Lattice& lattice, const Field& field);

} // namespace eikonal::segmentation
