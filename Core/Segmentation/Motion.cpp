#include "Core/Segmentation/Motion.h"

#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <numeric>

namespace eikonal::segmentation {
namespace {

/// A shift along each axis, and then a stretch along each.
constexpr int unknowns = 2 * axes;
using Unknowns = std::array<double, unknowns>;

/// Solves normal equations by Gauss-Seidel sweeps. An unknown that they leave open stays 0.
Unknowns solveNormal(const std::array<Unknowns, unknowns>& matrix, const Unknowns& right) {
  Unknowns solution{};
  for (int sweep = 0; sweep < unknowns * unknowns; ++sweep) {
    for (int n = 0; n < unknowns; ++n) {
      const double rest =
          right[n] - std::inner_product(solution.begin(), solution.end(), matrix[n].begin(), 0.0);
      solution[n] += matrix[n][n] > negligible ? rest / matrix[n][n] : 0;
    }
  }
  return solution;
}

struct Moments {
  double mean = 0;
  double spread = 0;

  Moments(const Field& values, const std::vector<Index>& cells) {
    const auto count = static_cast<double>(cells.size());
    for (const Index cell : cells) {
      mean += values[cell] / count;
    }
    for (const Index cell : cells) {
      spread += std::pow(values[cell] - mean, 2) / count;
    }
    spread = std::sqrt(spread) + negligible;
  }

  /// With the mean 0 and the variance 1.
  Field standardised(const Field& values) const {
    return fieldOf(static_cast<Index>(values.size()),
                   [&](Index cell) { return (values[cell] - mean) / spread; });
  }
};

/// How well a motion fits.
struct Fit {
  double mismatch = HUGE_VAL; ///< 1 less the correlation.
  double contrast = 0;        ///< Of the other step, in the template's.
  Motion motion;
  Motion better;
};

/// A region with its rim, as the step that it comes from shows it.
class Template {
public:
  Template(const Region& region, const Scan& scan)
      : Template(
            region, scan,
            std::max(region.radius(scan) / scan.constants().cellsPerRadius, scan.voxelLength())) {}

  Fit fit(const Scan& other, const Motion& motion) const {
    const Lattice& lattice = window_.lattice();
    const Window there(other, motion.moved(lattice));
    const Bounds whole = Bounds::of(Box::of(other.grid()));
    std::vector<Index> cells;
    std::copy_if(cells_.begin(), cells_.end(), std::back_inserter(cells), [&](Index cell) {
      return there.isOpen(cell) &&
             whole.contains(there.lattice().positionOf(lattice.grid.coordinates(cell)));
    });
    const Field values = smooth(there.values());
    const Moments ofOwn(values_, cells);
    const Moments ofSeen(values, cells);
    const Field own = ofOwn.standardised(values_);
    const Field seen = ofSeen.standardised(values);
    const auto gradient = gradientOf(
        lattice, window_.field([&](Index cell) { return (own[cell] + seen[cell]) / 2; }));

    std::array<Unknowns, unknowns> matrix{};
    Unknowns right{};
    double squares = 0;
    for (const Index cell : cells) {
      const Position at = lattice.positionOf(lattice.grid.coordinates(cell));
      Unknowns slopes{};
      for (int axis = 0; axis < axes; ++axis) {
        slopes[axis] = gradient[axis][cell] * other.grid().spacing[axis];
        slopes[axes + axis] = slopes[axis] * (at[axis] - centre_[axis]);
      }
      const double difference = own[cell] - seen[cell];
      squares += difference * difference;
      for (int n = 0; n < unknowns; ++n) {
        right[n] += slopes[n] * difference;
        for (int m = 0; m < unknowns; ++m) {
          matrix[n][m] += slopes[n] * slopes[m];
        }
      }
    }
    const Unknowns change = solveNormal(matrix, right);
    const double most = other.constants().scaleStep;
    Motion step;
    for (int axis = 0; axis < axes; ++axis) {
      step.scale[axis] = std::clamp(1 + change[axes + axis], 1 / most, most);
      step.shift[axis] = change[axis] + (1 - step.scale[axis]) * centre_[axis];
    }
    return {squares / static_cast<double>(2 * cells.size()), ofSeen.spread / ofOwn.spread, motion,
            step.then(motion)};
  }

private:
  Template(const Region& region, const Scan& scan, double cell)
      : centre_(region.bounds().centre()),
        window_(scan,
                Lattice::finest(
                    scan.grid(),
                    region.bounds().widened(2 * scan.constants().neighbourhood * cell, scan.grid()),
                    scan.constants().windowCells()),
                cell),
        values_(smooth(window_.values())) {
    const float rim = window_.neighbourhood();
    const Field distances = window_.signedDistances(region.shareOn(window_.lattice()), rim);
    for (Index n = 0; n < window_.size(); ++n) {
      if (distances[n] < rim && window_.isOpen(n)) {
        cells_.push_back(n);
      }
    }
  }

  Field smooth(const Field& values) const {
    return window_.smoothed(values, window_.constants().shapeSmoothing);
  }

  Position centre_;
  Window window_;
  Field values_;
  std::vector<Index> cells_;
};

} // namespace

Position Motion::moved(const Position& position) const {
  Position result{};
  for (int axis = 0; axis < axes; ++axis) {
    result[axis] = scale[axis] * position[axis] + shift[axis];
  }
  return result;
}

Lattice Motion::moved(const Lattice& lattice) const {
  Lattice result{lattice.grid, moved(lattice.origin), lattice.step};
  for (int axis = 0; axis < axes; ++axis) {
    result.grid.spacing[axis] *= scale[axis];
    result.step[axis] *= scale[axis];
  }
  return result;
}

Motion Motion::inverse() const {
  Motion back;
  for (int axis = 0; axis < axes; ++axis) {
    back.scale[axis] = 1 / scale[axis];
    back.shift[axis] = -shift[axis] / scale[axis];
  }
  return back;
}

Motion Motion::then(const Motion& next) const {
  Motion both{{}, next.moved(shift)};
  for (int axis = 0; axis < axes; ++axis) {
    both.scale[axis] = next.scale[axis] * scale[axis];
  }
  return both;
}

std::optional<Motion> motionOf(const Region& region, const Scan& from, const Scan& to,
                               const Motion& guess) {
  constexpr double convergence = 0.01; // The share by which a step must lower the mismatch.
  const Template pattern(region, from);
  Fit best;
  for (Fit next = pattern.fit(to, guess); next.mismatch < (1 - convergence) * best.mismatch;
       next = pattern.fit(to, best.better)) {
    best = next;
  }
  const double kept = (1 - best.mismatch) * std::min(best.contrast, 1.0);
  return kept > 0.5 ? std::optional(best.motion) : std::nullopt;
}

} // namespace eikonal::segmentation
