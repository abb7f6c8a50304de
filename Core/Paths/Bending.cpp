// The line is moved by hat functions, from one over its whole length down to one for each point.
// Each takes a Newton step on the travel time. In a uniform medium these hardly disturb each other,
// so a few passes do what moving single points would need thousands for.

#include "Core/Paths/Bending.h"

#include <unordered_map>

namespace eikonal {
namespace {

constexpr int mostBendingPasses = 12;
constexpr int mostHalvings = 3;
constexpr double leastMove = 0.02;  ///< In voxels.
constexpr double longestStep = 1.5; ///< In voxels. A longer one would miss what lies between.

/// The time that a step takes, with the slowness interpolated at its middle, and its derivatives.
struct StepTime {
  double time = 0;
  Vertex byWay{};
  Vertex byPlace{};
  Tensor stiffness{0, 0, 0}; ///< About the second derivative by the way.
};

template <typename Real>
class Bender {
public:
  Bender(std::vector<Position> points, const Problem<Real>& problem, const FreeSpace& space)
      : points_(std::move(points)), problem_(problem), space_(space) {}

  /// Returns whether the line has moved.
  bool pass(Monitor& monitor) {
    points_ = result();
    steps_.clear();
    for (std::size_t i = 1; i < points_.size(); ++i) {
      steps_.push_back(timeOf(points_[i - 1], points_[i]));
    }
    return relax(0, static_cast<Index>(steps_.size()), monitor) > 0;
  }

  /// The line, with its long steps cut up.
  std::vector<Position> result() const {
    std::vector<Position> line;
    for (const Position& point : points_) {
      if (!line.empty() && longestOf(wayBetween(line.back(), point)) > longestStep / 2) {
        lineTo(line, point);
        line.pop_back();
      }
      line.push_back(point);
    }
    return line;
  }

private:
  /// Tries the hats between two points, and returns the longest move.
  double relax(Index first, Index last, Monitor& monitor) {
    if (last - first < 2) {
      return 0;
    }
    monitor.poll();
    const Index peak = (first + last) / 2;
    const double own = relaxHat(first, peak, last);
    return std::max({own, relax(first, peak, monitor), relax(peak, last, monitor)});
  }

  double relaxHat(Index first, Index peak, Index last) {
    const auto height = [&](Index i) {
      return i <= peak ? static_cast<double>(i - first) / static_cast<double>(peak - first)
                       : static_cast<double>(last - i) / static_cast<double>(last - peak);
    };
    double time = 0;
    Vertex slope{};
    Tensor stiffness{0, 0, 0};
    for (Index i = first; i < last; ++i) {
      const double rise = height(i + 1) - height(i);
      time += steps_[i].time;
      slope = plus(slope, plus(scaled(steps_[i].byWay, rise),
                               scaled(steps_[i].byPlace, height(i) + rise / 2)));
      stiffness = stiffness + steps_[i].stiffness * (rise * rise);
    }

    Vertex move = scaled(stiffness.inverse() * slope, -1);
    for (int n = 0; n <= mostHalvings && longestOf(move) > leastMove && std::isfinite(norm(move));
         ++n, move = scaled(move, 0.5)) {
      std::vector<Position> points{points_[first]};
      std::vector<StepTime> steps;
      double sum = 0;
      for (Index i = first + 1; i <= last && sum < time; ++i) {
        const Position from = points.back();
        const Position to = points.emplace_back(space_.moved(points_[i], move, height(i)));
        const bool isAllowed =
            longestOf(wayBetween(from, to)) <= longestStep && space_.isClear(from, to);
        sum += isAllowed ? steps.emplace_back(timeOf(from, to)).time : time;
      }
      if (sum < time) {
        std::copy(points.begin(), points.end(), &points_[first]);
        std::copy(steps.begin(), steps.end(), &steps_[first]);
        return longestOf(move);
      }
    }
    return 0;
  }

  StepTime timeOf(const Position& from, const Position& to) {
    const Vertex way = wayBetween(from, to);
    StepTime step;
    double weights = 0;
    Vertex weightSlope{};
    for (const FreeSpace::Corner& corner : space_.cellOf(advanced(from, way, 0.5))) {
      const Tensor& metric = metricAt(corner.voxel);
      const double slowness = 1 / static_cast<double>(problem_.speed[corner.voxel]);
      const double length = std::sqrt(dot(way, metric * way));
      const Tensor stiffness = metric * (length > 0 ? corner.weight * slowness / length : 0);
      Vertex slope{};
      for (int axis = 0; axis < 3; ++axis) {
        slope[axis] = (corner.way[axis] > 0 ? 1 : -1) * (1 - std::abs(corner.way[(axis + 1) % 3])) *
                      (1 - std::abs(corner.way[(axis + 2) % 3]));
      }
      weights += corner.weight;
      weightSlope = plus(weightSlope, slope);
      step.time += corner.weight * length * slowness;
      step.byPlace = plus(step.byPlace, scaled(slope, length * slowness));
      step.stiffness = step.stiffness + stiffness;
    }
    // Beside walls and borders, the weights add up to less than 1.
    step.time /= weights;
    step.byPlace = scaled(minus(step.byPlace, scaled(weightSlope, step.time)), 1 / weights);
    step.stiffness = step.stiffness * (1 / weights);
    step.byWay = step.stiffness * way;
    return step;
  }

  const Tensor& metricAt(Index voxel) {
    const auto [entry, isNew] = metrics_.try_emplace(voxel);
    if (isNew) {
      entry->second = indexTensor(problem_.tensors(voxel), problem_.grid).inverse();
    }
    return entry->second;
  }

  std::vector<Position> points_;
  const Problem<Real>& problem_;
  const FreeSpace& space_;
  std::vector<StepTime> steps_;
  std::unordered_map<Index, Tensor> metrics_;
};

} // namespace

template <typename Real>
std::vector<Position> bentRay(std::vector<Position> points, const Problem<Real>& problem,
                              const FreeSpace& space, Monitor& monitor) {
  Bender<Real> bender(std::move(points), problem, space);
  for (int pass = 0; pass < mostBendingPasses && bender.pass(monitor); ++pass) {
  }
  return bender.result();
}

template std::vector<Position> bentRay(std::vector<Position>, const Problem<float>&,
                                       const FreeSpace&, Monitor&);
template std::vector<Position> bentRay(std::vector<Position>, const Problem<double>&,
                                       const FreeSpace&, Monitor&);

} // namespace eikonal
