#include "Core/Distance/NearestPoints.h"

#include "Core/Distance/RowCrossings.h"
#include "Core/Distance/Triangle.h"
#include "Core/Grid/Corners.h"
#include "Core/Pieces/Box.h"
#include "Core/Runtime/Threads.h"

#include <cmath>
#include <deque>
#include <mutex>
#include <numeric>

namespace eikonal {
namespace {

/// Some voxels, and the cells that can be nearest to one of them.
struct Block {
  Box box;
  std::vector<Index> candidates;
};
using Octants = std::array<Block, lanes>;

/// Splits blocks. It keeps its work space from one to the next, so each thread needs its own.
class Splitter {
public:
  Splitter(const Grid& grid, const std::vector<Triangle>& triangles, double reach)
      : grid_(grid), triangles_(triangles), reach_(reach) {}

  /// Fills in the parts. One that is beyond reach has no candidates, and nor has a single voxel,
  /// whose nearest point is added to `found`.
  void split(const Block& block, Octants& parts, std::vector<NearestPoint>& found) {
    const int count = divide(block.box, parts);
    LaneVectors centres{};
    LaneVectors halves{};
    for (int lane = 0; lane < count; ++lane) {
      const Box& box = parts[lane].box;
      for (int axis = 0; axis < 3; ++axis) {
        const double half = static_cast<double>(box.size(axis) - 1) / 2;
        halves[axis][lane] = half * grid_.spacing[axis];
        centres[axis][lane] = (static_cast<double>(box.first[axis]) + half) * grid_.spacing[axis];
      }
    }
    if (offsets_.size() < block.candidates.size()) {
      offsets_.resize(block.candidates.size());
    }
    const View<LaneOffsets> offsets(offsets_.data(), static_cast<Index>(block.candidates.size()));
    const std::array<Index, lanes> best = measure(triangles_, block.candidates, centres, offsets);

    LaneOffsets nearest{};
    Lanes limits{};
    bool hasBlocks = false;
    for (int lane = 0; lane < count; ++lane) {
      const LaneOffsets& own = offsets[best[lane]];
      const double distance = std::sqrt(own.squared[lane]);
      if (parts[lane].box.voxelCount() > 1) {
        hasBlocks = true;
        double radius = 0;
        for (int axis = 0; axis < 3; ++axis) {
          nearest.offset[axis][lane] = own.offset[axis][lane];
          radius += halves[axis][lane] * halves[axis][lane];
        }
        nearest.squared[lane] = own.squared[lane];
        limits[lane] = std::pow(reach_ + std::sqrt(radius), 2) * (1 + roundingShare);
      } else if (distance <= reach_) {
        const Coordinates& at = parts[lane].box.first;
        NearestPoint point{grid_.index(at), block.candidates[best[lane]], {}, distance};
        for (int axis = 0; axis < 3; ++axis) {
          point.position[axis] =
              static_cast<double>(at[axis]) - own.offset[axis][lane] / grid_.spacing[axis];
        }
        found.push_back(point);
      }
    }
    if (hasBlocks) {
      passOn(block.candidates, nearest, halves, limits, parts);
    }
  }

  /// Splits a block down to its voxels.
  void descend(const Block& block, std::vector<NearestPoint>& found, std::size_t depth = 0) {
    Octants& parts = depth < levels_.size() ? levels_[depth] : levels_.emplace_back();
    split(block, parts, found);
    for (const Block& part : parts) {
      if (!part.candidates.empty()) {
        descend(part, found, depth + 1);
      }
    }
  }

private:
  /// Keeps a cell that rounding alone would rule out.
  static constexpr double roundingShare = 1e-9;

  /// Halves the longest side three times, so that the parts are about cubes at any spacing.
  int divide(const Box& box, Octants& parts) const {
    for (Block& part : parts) {
      part.candidates.clear();
    }
    parts[0].box = box;
    int count = 1;
    for (int round = 0; round < 3; ++round) {
      for (int i = 0, before = count; i < before; ++i) {
        Box& low = parts[i].box;
        int longest = 0;
        const auto length = [&](int axis) {
          return static_cast<double>(low.last[axis] - low.first[axis] - 1) * grid_.spacing[axis];
        };
        for (int axis = 1; axis < 3; ++axis) {
          longest = length(axis) > length(longest) ? axis : longest;
        }
        if (low.size(longest) > 1) {
          // At a power of two, so that the last split has eight voxels to fill its lanes.
          Index half = 1;
          while (2 * half < low.size(longest)) {
            half *= 2;
          }
          Box& high = parts[count++].box = low;
          high.first[longest] = low.last[longest] = low.first[longest] + half;
        }
      }
    }
    return count;
  }

  /// A cell's squared distance is convex, so at a step s from a part's centre it is at least
  /// |u|^2 + 2 u.s, where u is the centre's offset from the cell. The nearest cell, with the offset
  /// v, is within |v + s|. A cell whose bound is the greater throughout the part is never nearest.
  void passOn(const std::vector<Index>& candidates, const LaneOffsets& nearest,
              const LaneVectors& halves, const Lanes& limits, Octants& parts) const {
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      const LaneOffsets& own = offsets_[i];
      Lanes bounds = nearest.squared;
      for (int axis = 0; axis < 3; ++axis) {
        for (int lane = 0; lane < lanes; ++lane) {
          const double turn = std::abs(own.offset[axis][lane] - nearest.offset[axis][lane]);
          bounds[lane] += halves[axis][lane] * (2 * turn + halves[axis][lane]);
        }
      }
      for (int lane = 0; lane < lanes; ++lane) {
        if (own.squared[lane] < std::min(bounds[lane] * (1 + roundingShare), limits[lane])) {
          parts[lane].candidates.push_back(candidates[i]);
        }
      }
    }
  }

  const Grid& grid_;
  const std::vector<Triangle>& triangles_;
  double reach_;
  std::vector<LaneOffsets> offsets_;
  std::deque<Octants> levels_;
};

/// Whether a block is to be split only once before the next poll. A smaller one takes at most some
/// hundredths of a second down to its voxels, even if no candidate is ever ruled out.
bool isLarge(const Block& block) {
  constexpr Index mostVoxels = Index{16} * 16 * 16;
  constexpr Index mostPairs = Index{1} << 23;
  const Index voxels = block.box.voxelCount();
  return voxels > mostVoxels || voxels * static_cast<Index>(block.candidates.size()) > mostPairs;
}

/// The blocks to work on between two polls: a few for each thread, or one if they are costly. They
/// are the last, so that few wait at any time.
std::vector<Block> takeBatch(std::vector<Block>& pending) {
  constexpr std::size_t mostBlocks = 8;
  constexpr std::size_t mostCandidates = std::size_t{1} << 16;
  const auto threads = static_cast<std::size_t>(threadCount());
  std::vector<Block> batch;
  for (std::size_t candidates = 0;
       !pending.empty() && batch.size() < mostBlocks * threads &&
       (batch.size() < threads || candidates < mostCandidates * threads);
       pending.pop_back()) {
    candidates += batch.emplace_back(std::move(pending.back())).candidates.size();
  }
  return batch;
}

} // namespace

void findNearestPoints(const Grid& grid, const Mesh& mesh, double reach, Monitor& monitor,
                       const std::function<void(const std::vector<NearestPoint>&)>& take) {
  requireMemory(static_cast<double>(mesh.cells.size()) * (sizeof(Triangle) + sizeof(LaneOffsets)));
  std::vector<Triangle> triangles;
  triangles.reserve(mesh.cells.size());
  for (const Simplex& cell : mesh.cells) {
    monitor.poll();
    triangles.push_back(Triangle::of(cell, mesh.points, grid));
  }
  std::vector<Block> pending{{Box::of(grid), std::vector<Index>(triangles.size())}};
  std::iota(pending[0].candidates.begin(), pending[0].candidates.end(), 0);

  Index voxelsLeft = grid.voxelCount();
  std::mutex mutex;
  while (!pending.empty() && !triangles.empty()) {
    monitor.report(1 - static_cast<double>(voxelsLeft) / static_cast<double>(grid.voxelCount()));
    const std::vector<Block> blocks = takeBatch(pending);
    parallelFor({0, static_cast<Index>(blocks.size())}, 1, [&](Range range) {
      Splitter splitter(grid, triangles, reach);
      for (Index i = range.first; i < range.last; ++i) {
        std::vector<NearestPoint> found;
        Octants parts;
        if (isLarge(blocks[i])) {
          splitter.split(blocks[i], parts, found);
        } else {
          splitter.descend(blocks[i], found);
        }
        take(found);
        const std::lock_guard lock(mutex);
        voxelsLeft -= blocks[i].box.voxelCount();
        for (Block& part : parts) {
          if (!part.candidates.empty()) {
            voxelsLeft += part.box.voxelCount();
            pending.push_back(std::move(part));
          }
        }
      }
    });
  }
}

std::vector<NearestPoint> nearestPointsBeside(const Grid& grid, const Mesh& mesh,
                                              Monitor& monitor) {
  double diagonal = 0;
  for (int axis = 0; axis < 3; ++axis) {
    diagonal = std::hypot(diagonal, grid.size[axis] > 1 ? grid.spacing[axis] : 0);
  }
  std::vector<bool> isCrossed(grid.voxelCount());
  for (const StepCrossing& crossing : longStepCrossingsOf(mesh, grid, monitor)) {
    monitor.poll();
    for (const Coordinates& corner : cornersOf(grid, crossing.position)) {
      isCrossed[grid.index(corner)] = true;
    }
  }
  const auto isWithinStep = [](Index own, double place) {
    return std::abs(place - static_cast<double>(own)) < 1 - centreTolerance;
  };
  const auto isBeside = [&](const NearestPoint& point) {
    const Coordinates at = grid.coordinates(point.voxel);
    return isCrossed[point.voxel] ||
           std::equal(at.begin(), at.end(), point.position.begin(), isWithinStep);
  };
  std::vector<NearestPoint> beside;
  std::mutex mutex;
  findNearestPoints(grid, mesh, diagonal, monitor, [&](const std::vector<NearestPoint>& found) {
    const std::lock_guard lock(mutex);
    std::copy_if(found.begin(), found.end(), std::back_inserter(beside), isBeside);
  });
  sortItems(beside, monitor, [](auto& a, auto& b) { return a.voxel < b.voxel; });
  return beside;
}

} // namespace eikonal
