#include "Core/Speed/Models.h"

#include <atomic>
#include <cmath>
#include <limits>

namespace eikonal {
namespace {

constexpr float far = std::numeric_limits<float>::infinity();

/// One axis of the exact distance transform of Felzenszwalb and Huttenlocher, "Distance Transforms
/// of Sampled Functions". Each squared distance so far is the vertex of a parabola, and the line
/// becomes the lower envelope of them all.
class LowerEnvelope {
public:
  explicit LowerEnvelope(double spacing) : spacing_(spacing) {}

  void operator()(std::vector<float>& squares) {
    parabolas_.clear();
    for (std::size_t step = 0; step < squares.size(); ++step) {
      if (squares[step] < far) {
        add({static_cast<double>(step) * spacing_, squares[step]});
      }
    }
    if (parabolas_.empty()) {
      return;
    }
    auto lowest = parabolas_.begin();
    for (std::size_t step = 0; step < squares.size(); ++step) {
      const double place = static_cast<double>(step) * spacing_;
      while (lowest + 1 != parabolas_.end() && lowest[1].lowestFrom <= place) {
        ++lowest;
      }
      const double away = place - lowest->place;
      squares[step] = static_cast<float>(lowest->height + away * away);
    }
  }

private:
  struct Parabola {
    double place;
    double height;
    double lowestFrom = -far;
  };

  void add(Parabola next) {
    while (!parabolas_.empty()) {
      const Parabola& last = parabolas_.back();
      next.lowestFrom =
          0.5 * (next.place + last.place + (next.height - last.height) / (next.place - last.place));
      if (next.lowestFrom > last.lowestFrom) {
        break;
      }
      parabolas_.pop_back();
    }
    parabolas_.push_back(next);
  }

  double spacing_;
  std::vector<Parabola> parabolas_;
};

/// Writes 0 at the walls and `far` elsewhere, and counts the walls.
Index markWalls(const Scan& scan, const SpeedOptions& options, View<float> squares) {
  const auto threshold = static_cast<float>(options.wallThreshold);
  const bool bright = options.walls == Polarity::Bright;
  std::atomic<Index> walls{0};
  forVoxels({0, squares.size()}, scan.monitor, [&](Range part) {
    Index inPart = 0;
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      const float value = scan.values[voxel];
      const bool isWall = !std::isfinite(value) || (value > threshold) == bright;
      squares[voxel] = isWall ? 0 : far;
      inPart += isWall ? 1 : 0;
    }
    walls += inPart;
  });
  return scan.group.sum(walls);
}

} // namespace

void clearanceSpeed(const Scan& scan, Speed& speed) {
  SpeedOptions& used = speed.used;
  checkSize("The clearance distance", used.clearanceDistance);
  const char* side = used.walls == Polarity::Bright ? "above " : "at or below ";
  if (std::isnan(used.wallThreshold)) {
    throw Error("The wall threshold is NaN. Give it a number.");
  }

  speed.values = Buffer<float>(scan.values.size());
  const View<float> squares = speed.values;
  const Index walls = markWalls(scan, used, squares);
  if (walls == scan.grid.voxelCount()) {
    throw Error("Every voxel is a wall, since every value is ", side, used.wallThreshold,
                ". Change the wall threshold or the walls' polarity.");
  }
  if (walls == 0) {
    speed.warning = text("There is no wall, since no value is ", side, used.wallThreshold,
                         ". The speed is 1 everywhere. Change the wall threshold.");
    std::fill(squares.begin(), squares.end(), 1.0F);
    return;
  }

  // Counted in the smallest spacing, the squares fit a float whatever the world's unit is.
  const Grid& grid = scan.grid;
  const double unit = grid.squeezed().smallestSpacing();
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    scan.monitor.report(static_cast<double>(axis) / grid.dimensions);
    scan.editLines(axis, squares, LowerEnvelope(grid.spacing[axis] / unit));
  }
  if (used.clearanceDistance == 0) {
    used.clearanceDistance = unit * std::sqrt(scan.rangeOf(squares)[1]);
  }
  const double scale = unit / used.clearanceDistance;
  setSpeeds(scan, squares, 0, speed, [=](float square) {
    const auto share = static_cast<float>(std::sqrt(square) * scale);
    return share < 1 ? share : 1;
  });
}

} // namespace eikonal
