#include "Core/Grid/Corners.h"
#include "Core/Pieces/SolveInPieces.h"
#include "Testing/Core/Layouts.h"
#include "Testing/Core/Places.h"
#include "Testing/Core/ThreadRanks.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <cmath>

namespace eikonal::testing {
namespace {

/// Two halves across axis 0.
Layout halvesOf(const Grid& grid) {
  std::vector<Box> halves(2, Box::of(grid));
  halves[0].last[0] = halves[1].first[0] = grid.size[0] / 2;
  return {halves, halves};
}

template <typename Real>
PieceSolution<Real> solvePiece(ProcessGroup& group, const Case<Real>& given, const Layout& layout,
                               const Options& options) {
  const Box& held = layout.held[group.rank()];
  std::vector<Real> speed(held.voxelCount());
  copyPart(held, given.speed.data(), Box::of(given.grid), speed.data(), held, sizeof(Real));
  PieceSolution<Real> piece;
  group.run([&] {
    piece = solveInPieces<Real>(group, layout, {given.grid, speed, given.seeds}, options);
  });
  return piece;
}

/// Solves in pieces, and puts together all that the ranks hold.
template <typename Real>
PieceSolution<Real> solveAndJoin(const Case<Real>& given, const Layout& layout,
                                 const Options& options = {}) {
  std::vector<PieceSolution<Real>> pieces(layout.held.size());
  ThreadRanks::run(static_cast<int>(pieces.size()), [&](ProcessGroup& group) {
    pieces[group.rank()] = solvePiece(group, given, layout, options);
  });
  PieceSolution<Real> whole;
  const auto join = [&](auto array, Index components) {
    auto& values = whole.*array =
                       std::decay_t<decltype(whole.*array)>(given.grid.voxelCount() * components);
    for (std::size_t rank = 0; rank < pieces.size(); ++rank) {
      const Box& held = layout.held[rank];
      copyPart(held, (pieces[rank].*array).data(), held, values.data(), Box::of(given.grid),
               components * sizeof(values[0]));
    }
  };
  join(&Solution<Real>::times, 1);
  join(&Solution<Real>::reached, 1);
  if (options.labels) {
    join(&Solution<Real>::labels, 1);
  }
  if (options.gradient) {
    join(&Solution<Real>::gradient, given.grid.dimensions);
  }
  whole.reachedCount = pieces.back().reachedCount;
  whole.rounds = pieces.back().rounds;
  return whole;
}

template <typename T>
std::vector<T> listOf(const Buffer<T>& values) {
  return {values.begin(), values.end()};
}

TEST(Pieces, EqualFmmHoweverTheGridIsCut) {
  forAll(100, [](Random& random, int size) {
    const auto expectExact = [&](const auto& given, double tolerance) {
      const auto solution =
          solveAndJoin(given, drawLayout(random, given.grid, drawInt(random, 1, 6)));
      EXPECT_LE(largestError(solution, oracle(given)), tolerance);
      EXPECT_EQ(solution.reachedCount, solve(given.problem()).reachedCount);
    };
    const int dimensions = drawInt(random, 1, 4);
    expectExact(drawCase<float>(random, size, dimensions), tolerance<float>);
    expectExact(drawCase<double>(random, size, dimensions), tolerance<double>);
  });
}

TEST(Pieces, GiveTheBitsOfOneProcessAtHighAccuracy) {
  forCases(60, [](Random& random, const auto& given) {
    Options options;
    options.accuracy = Accuracy::High;
    options.stop = {drawInt(random, 0, 1) == 0 ? StopAt::Never : StopAt::Volume,
                    0,
                    drawInt(random, 1, static_cast<int>(given.grid.voxelCount())),
                    {}};
    const auto pieces =
        solveAndJoin(given, drawLayout(random, given.grid, drawInt(random, 1, 6)), options);
    EXPECT_EQ(listOf(pieces.times), listOf(solve(given.problem(), options).times));
  });
}

TEST(Pieces, ReadBothLayersOfTheHaloWhereverTheBorderCutsATile) {
  forAll(60, [](Random& random, int /*size*/) {
    // Only in smooth speeds is the second layer read. A front along the border changes it alone.
    const int border = drawInt(random, 8, 11);
    Case<float> given{Grid{3, {20, 12, 12, 1}, {1, 2, 2, 1}}, std::vector<float>(2880), {}};
    std::generate(given.speed.begin(), given.speed.end(), [&] { return drawReal(random, 1, 1.4); });
    given.seeds = {Seed{drawPosition(random, given.grid)}, Seed{{1.0 * border, 6, 6}}};
    Options options;
    options.accuracy = Accuracy::High;
    Layout layout = halvesOf(given.grid);
    layout.owned[0].last[0] = layout.owned[1].first[0] = border;
    layout.held = layout.owned;
    EXPECT_TRUE(listOf(solveAndJoin(given, layout, options).times) ==
                listOf(solve(given.problem(), options).times));
  });
}

TEST(Pieces, AtHighAccuracyGetPastTimesThatClimbAcrossABorder) {
  // A fast pocket among slow voxels rises in steps that are tiny beside the rise that it needs.
  Random random(1);
  Case<double> given{Grid{2, {24, 400, 1, 1}}, std::vector<double>(9600), {Seed{{3, 2}}}};
  std::generate(given.speed.begin(), given.speed.end(),
                [&] { return drawInt(random, 0, 9) < 4 ? 1e9 : drawReal(random, 1, 1.4); });
  Options options;
  options.accuracy = Accuracy::High;
  const auto pieces = solveAndJoin(given, halvesOf(given.grid), options);
  EXPECT_EQ(listOf(pieces.times), listOf(solve(given.problem(), options).times));
}

TEST(Pieces, StartAndStopBesideWalls) {
  forAll(100, [](Random& random, int size) {
    Case<double> given = drawCase<double>(random, size, drawInt(random, 1, 4));
    const Grid& grid = given.grid;
    Options options;
    options.stop = {StopAt::FirstTarget, 0, 0, {drawPosition(random, grid)}};
    given.seeds = {Seed{drawPosition(random, grid)}};
    const double speed = std::pow(10.0, drawInt(random, -3, 3));
    for (double& value : given.speed) {
      value = value > 0 && std::isfinite(value) ? speed * drawReal(random, 1, 3) : 0;
    }
    // The nearest corner is a wall unless it is the only one.
    for (const Position& point : {options.stop.targets[0], given.seeds[0].position}) {
      given.speed[grid.index(grid.nearest(point))] = 0;
      given.speed[grid.index(cornersOf(grid, point).back())] = speed;
    }
    const auto pieces =
        solveAndJoin(given, drawLayout(random, grid, drawInt(random, 2, 6)), options);
    options.unreached = Unreached::Infinity;
    EXPECT_LE(largestError(pieces, listOf(solve(given.problem(), options).times)),
              tolerance<double>);
  });
}

TEST(Pieces, GiveTheSerialLabelsAndGradient) {
  forAll(60, [](Random& random, int size) {
    // Random speeds leave no ties, which rounding could break either way.
    Case<double> given = drawCase<double>(random, size, drawInt(random, 1, 4));
    for (double& speed : given.speed) {
      speed = speed > 0 && std::isfinite(speed) ? drawReal(random, 1, 3) : 0;
    }
    for (Seed& seed : given.seeds) {
      seed.time = drawReal(random, 0, given.grid.smallestSpacing());
    }
    Options options;
    options.labels = options.gradient = true;
    const auto pieces = solveAndJoin(given, drawLayout(random, given.grid, 5), options);
    const auto serial = solve(given.problem(), options);
    EXPECT_EQ(listOf(pieces.labels), listOf(serial.labels));
    for (Index i = 0; i < serial.gradient.size(); ++i) {
      ASSERT_NEAR(pieces.gradient[i], serial.gradient[i], 1e-9);
    }
  });
}

TEST(Pieces, AStopKeepsTheEarliestVoxelsOfAFullSolve) {
  forAll(100, [](Random& random, int size) {
    const Case<float> given = drawCase<float>(random, size, drawInt(random, 1, 4));
    const Layout layout = drawLayout(random, given.grid, 4);
    Options options;
    options.unreached = Unreached::Infinity;
    const std::vector<float> full = listOf(solveAndJoin(given, layout, options).times);
    std::vector<std::pair<float, Index>> order;
    for (const float time : full) {
      order.emplace_back(time, order.size());
    }
    std::sort(order.begin(), order.end());
    const Index place = drawInt(random, 0, static_cast<int>(order.size()) - 1);
    const auto [time, voxel] = order[place];
    options.stop = {static_cast<StopAt>(drawInt(random, 1, 4)), time, place + 1, {}};
    const Index other =
        options.stop.at == StopAt::FirstTarget ? order.back().second : order[0].second;
    for (const Index target : {voxel, other}) {
      const Coordinates at = given.grid.coordinates(target);
      std::copy(at.begin(), at.end(), options.stop.targets.emplace_back().begin());
    }

    std::vector<float> expected(full.size(), INFINITY);
    for (const auto& entry : order) {
      if (options.stop.at == StopAt::Volume ? entry <= order[place] : entry.first <= time) {
        expected[entry.second] = entry.first;
      }
    }
    const auto cut = solveAndJoin(given, layout, options);
    for (Index i = 0; i < cut.times.size(); ++i) {
      ASSERT_FLOAT_EQ(cut.times[i], expected[i]) << i << " of a stop at " << time;
    }
    EXPECT_EQ(cut.reachedCount, std::count_if(expected.begin(), expected.end(),
                                              [](float t) { return t < INFINITY; }));
  });
}

TEST(Pieces, LabelsCrossAPlateauThatSpansTheBorder) {
  // Behind the slow column, a step is too small to change a float. The way winds over the border.
  Case<float> given{Grid{2, {12, 9, 1, 1}}, std::vector<float>(108, 1), {Seed{{0, 0}, 0, 7}}};
  given.speed[1] = 1e-20F;
  for (Index y = 1; y < 9; y += 2) {
    std::fill_n(&given.speed[12 * y + (y % 4 == 1 ? 0 : 1)], 11, 0.0F);
  }
  Options options;
  options.labels = true;
  const auto pieces = solveAndJoin(given, halvesOf(given.grid), options);
  EXPECT_EQ(pieces.times[107], pieces.times[2]);
  for (Index voxel = 0; voxel < 108; ++voxel) {
    EXPECT_EQ(pieces.labels[voxel], given.speed[voxel] > 0 ? 7 : 0) << voxel;
  }
}

TEST(Pieces, OwnersPartitionPiecesThatShareLayersOrRepeat) {
  forAll(100, [](Random& random, int /*size*/) {
    const Grid cells{3, {9, 7, 8, 1}};
    std::vector<Box> pieces = drawLayout(random, cells, drawInt(random, 1, 9)).owned;
    for (Box& piece : pieces) {
      for (int axis = 0; axis < 3 && !piece.empty(); ++axis) {
        ++piece.last[axis];
      }
    }
    pieces.push_back(pieces.front());
    EXPECT_TRUE(partitions(ownersOf(pieces), {{}, {10, 8, 9, 1}}));
  });
}

TEST(ProcessGroup, AFailureOnOneRankEndsAllWhereverTheyAre) {
  for (int step = 0; step <= 3; ++step) {
    std::atomic<int> heard = 0;
    ThreadRanks::run(4, [&](ProcessGroup& group) {
      const auto failAt = [&](int now) {
        if (group.rank() == 2 && now == step) {
          throw Error("Step ", step);
        }
      };
      try {
        group.run([&] {
          failAt(0);
          EXPECT_EQ(group.sum(group.rank()), 6);
          failAt(1);
          EXPECT_EQ(group.shareLists(std::vector<int>(group.rank(), 5))[3], std::vector<int>(3, 5));
          failAt(2);
          group.barrier();
          failAt(3);
        });
      } catch (const Error& error) {
        heard += error.what() == text("Step ", step) ? 1 : 0;
      }
    });
    EXPECT_EQ(heard, 4);
  }
}

TEST(ProcessGroup, AnAbortOrALackOfMemoryKeepsItsKind) {
  const Case<float> given{Grid{2, {20, 20, 1, 1}}, std::vector<float>(400, 1), {Seed{{1, 1}}}};
  ThreadRanks::run(2, [&](ProcessGroup& group) {
    Options options;
    options.progress = [&](double) { return group.rank() == 0; };
    EXPECT_THROW(solvePiece(group, given, halvesOf(given.grid), options), Aborted);
  });
  ThreadRanks::run(2, [&](ProcessGroup& group) {
    const auto work = [&] { group.rank() == 0 ? group.barrier() : throw std::bad_alloc(); };
    EXPECT_THROW(group.run(work), std::bad_alloc);
  });
}

} // namespace
} // namespace eikonal::testing
