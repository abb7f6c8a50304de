#pragma once

#include "Core/Paths/MinimalPaths.h"
#include "Core/Solution.h"

namespace eikonal {
namespace tiles {
template <typename Real>
class Scheme;
}

/// Auto's tiled speeds and the memory of its times, from one first-order solve to the next. It
/// begins empty, and must be emptied if the grid or the speeds change or move, or a solve throws.
template <typename Real>
using SolverCache = std::shared_ptr<tiles::Scheme<Real>>;

/// These give the same bits as without a cache, which may be null.
template <typename Real>
Solution<Real> solve(const Problem<Real>& problem, const Options& options,
                     SolverCache<Real>* cache);
template <typename Real>
std::vector<Path> minimalPaths(const Problem<Real>& problem, const Route& route,
                               const PathOptions& options, SolverCache<Real>* cache);

} // namespace eikonal
