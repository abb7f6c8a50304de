#pragma once

#include "Core/Tiled/Scheme.h"

#include <memory>

namespace eikonal::tiles {

/// The upwind scheme, in the best vector instructions that this CPU has. The speeds must outlive
/// it. A wall passes on a time that it is given, but is never updated itself.
template <typename Real>
std::unique_ptr<Scheme<Real>> firstOrder(const Grid& grid, View<const Real> speed);

/// The name of those instructions, such as "AVX2".
const char* vectorTarget();

/// Highway's numbers for all the targets that this CPU has and that the scheme is built for.
std::vector<std::int64_t> vectorTargets();

} // namespace eikonal::tiles
