// A superbase is four vectors of whole numbers that add up to zero, of which any three span the
// lattice. Each pair of them gives a term: its weight is minus their product under the tensor, and
// its offset is the cross product of the other two. The algorithm flips a pair whose weight is
// negative, until none is. A flip that is not needed changes nothing, so all lanes keep in step.

#include "Core/Anisotropy/Selling.h"

#include "Core/Runtime/Vectorised.h"

#include <limits>

namespace eikonal {
namespace {

using Lanes = std::array<double, sellingLanes>;

/// For each term, its pair of vectors, and then the other two.
constexpr std::array<std::array<int, 4>, sellingTerms> pairs{
    {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}, {1, 2, 0, 3}, {1, 3, 0, 2}, {2, 3, 0, 1}}};

/// The term of each pair.
constexpr std::array<std::array<int, 4>, 4> termOf{
    {{-1, 0, 1, 2}, {0, -1, 3, 4}, {1, 3, -1, 5}, {2, 4, 5, -1}}};

/// A weight counts as zero below this share of the tensor's least diagonal entry. That is well
/// above the rounding in a tensor that was turned.
constexpr double leastWeight = 1e-11;

/// A vector is packed into one double, as the three digits of a number of this base.
constexpr double packingBase = 0x1p17;

/// Most tensors need fewer passes, and in so few no vector outgrows its digit.
constexpr int safePasses = 3;

struct Reduction {
  std::array<Lanes, sellingTerms> weights;
  std::array<Lanes, 4> superbase;
  Lanes noise;
};

/// Whether the algorithm will end, with vectors that fit their digits. None grows longer under the
/// tensor than the first superbase's together.
bool isReducible(const Tensor& tensor) {
  constexpr double longest = packingBase / 4; // So that a cross product fits an int.
  return tensor.isPositiveDefinite() &&
         4 * tensor.trace() * tensor.inverse().trace() < longest * longest;
}

[[gnu::always_inline]] inline void flipIfNegative(Reduction& state, int term) {
  const auto [i, j, k, l] = pairs[term];
  auto& [weights, superbase, noise] = state;
#pragma GCC unroll 1
  for (int lane = 0; lane < sellingLanes; ++lane) {
    // With choices in place of these products, GCC makes masked stores, which are slow on AMD.
    const double flips = 0.5 - std::copysign(0.5, weights[term][lane] + noise[lane]);
    const double lack = -flips * weights[term][lane];
    const double withK = weights[termOf[i][k]][lane];
    const double withL = weights[termOf[i][l]][lane];
    weights[term][lane] += 2 * lack;
    weights[termOf[k][l]][lane] += lack;
    weights[termOf[i][k]][lane] = flips * withL + (1 - flips) * withK - lack;
    weights[termOf[i][l]][lane] = flips * withK + (1 - flips) * withL - lack;
    weights[termOf[j][k]][lane] -= lack;
    weights[termOf[j][l]][lane] -= lack;
    const double flipped = flips * superbase[i][lane];
    superbase[i][lane] -= 2 * flipped;
    superbase[k][lane] += flipped;
    superbase[l][lane] += flipped;
  }
}

[[gnu::always_inline]] inline bool hasNegative(const Reduction& state) {
  Index count = 0;
  for (int lane = 0; lane < sellingLanes; ++lane) {
    double least = 0;
    for (const Lanes& weights : state.weights) {
      least = weights[lane] < least ? weights[lane] : least;
    }
    count += least < -state.noise[lane] ? 1 : 0;
  }
  return count > 0;
}

[[gnu::always_inline]] inline void findOffsets(const Reduction& state, Decompositions& result) {
  std::array<std::array<std::array<int, sellingLanes>, 3>, 4> vectors;
  for (int n = 0; n < 4; ++n) {
#pragma GCC unroll 1
    for (int lane = 0; lane < sellingLanes; ++lane) {
      const double packed = state.superbase[n][lane];
      const auto nearest = [](double x) { return static_cast<int>(x + std::copysign(0.5, x)); };
      const int z = vectors[n][2][lane] = nearest(packed / (packingBase * packingBase));
      const int y = vectors[n][1][lane] = nearest(packed / packingBase - z * packingBase);
      vectors[n][0][lane] = static_cast<int>(packed - (y + z * packingBase) * packingBase);
    }
  }
  result.reach = {};
#pragma GCC unroll 6
  for (int term = 0; term < sellingTerms; ++term) {
    const auto& a = vectors[pairs[term][2]];
    const auto& b = vectors[pairs[term][3]];
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; ++axis) {
      const int u = (axis + 1) % 3;
      const int v = (axis + 2) % 3;
#pragma GCC unroll 1
      for (int lane = 0; lane < sellingLanes; ++lane) {
        const int offset = a[u][lane] * b[v][lane] - a[v][lane] * b[u][lane];
        result.offsets[term][axis][lane] = offset;
        result.reach[axis][lane] = std::max(result.reach[axis][lane], std::abs(offset));
      }
    }
  }
}

/// Whether the terms make up a positive definite tensor: those with a weight must join all four
/// vectors. That is so unless some cut between the vectors has no weight.
[[gnu::always_inline]] inline bool spanSpace(const Reduction& state) {
  const auto& [w01, w02, w03, w12, w13, w23] = state.weights;
  Index faults = 0;
  for (int n = 0; n < sellingLanes; ++n) {
    const double noise = state.noise[n];
    for (const double cut :
         {w01[n] + w02[n] + w03[n], w01[n] + w12[n] + w13[n], w02[n] + w12[n] + w23[n],
          w03[n] + w13[n] + w23[n], w02[n] + w03[n] + w12[n] + w13[n],
          w01[n] + w03[n] + w12[n] + w23[n], w01[n] + w02[n] + w13[n] + w23[n]}) {
      faults += ((cut > noise) & (cut < std::numeric_limits<double>::infinity())) ? 0 : 1;
    }
  }
  return faults == 0;
}

} // namespace

EIKONAL_VECTORISED bool decompose(const std::array<Tensor, sellingLanes>& tensors,
                                  Decompositions& result) {
  Reduction state;
#pragma GCC unroll 1
  for (int lane = 0; lane < sellingLanes; ++lane) {
    // The first superbase is of the axes. Their signs give the two largest entries off the diagonal
    // positive weights, which saves about one pass.
    const Tensor& tensor = tensors[lane];
    const double a = std::abs(tensor.xy);
    const double b = std::abs(tensor.xz);
    const double c = std::abs(tensor.yz);
    const double forXy = std::copysign(1.0, -tensor.xy);
    const double forXz = std::copysign(1.0, -tensor.xz);
    const double forYz = std::copysign(1.0, -tensor.yz);
    const double y = ((a < b) & (a < c)) ? forXz * forYz : forXy;
    const double z = ((b <= a) & (b < c)) ? forXy * forYz : forXz;
    state.superbase[0][lane] = 1;
    state.superbase[1][lane] = y * packingBase;
    state.superbase[2][lane] = z * packingBase * packingBase;
    state.superbase[3][lane] = -1 - (y + z * packingBase) * packingBase;
    const double xy = y * tensor.xy;
    const double xz = z * tensor.xz;
    const double yz = y * z * tensor.yz;
    state.weights[0][lane] = -xy;
    state.weights[1][lane] = -xz;
    state.weights[3][lane] = -yz;
    state.weights[2][lane] = tensor.xx + xy + xz;
    state.weights[4][lane] = xy + tensor.yy + yz;
    state.weights[5][lane] = xz + yz + tensor.zz;
    const double least = tensor.xx < tensor.yy ? tensor.xx : tensor.yy;
    state.noise[lane] = leastWeight * (tensor.zz < least ? tensor.zz : least);
  }
  for (int pass = 0; hasNegative(state); ++pass) {
    if (pass == safePasses && !std::all_of(tensors.begin(), tensors.end(), isReducible)) {
      return false;
    }
#pragma GCC unroll 6
    for (int term = 0; term < sellingTerms; ++term) {
      flipIfNegative(state, term);
    }
  }
  for (int term = 0; term < sellingTerms; ++term) {
#pragma GCC unroll 1
    for (int lane = 0; lane < sellingLanes; ++lane) {
      const double weight = state.weights[term][lane];
      result.rootsOfWeights[term][lane] = std::sqrt(weight > state.noise[lane] ? weight : 0);
    }
  }
  if (!spanSpace(state)) {
    return false;
  }
  findOffsets(state, result);
  return true;
}

} // namespace eikonal
