#pragma once

namespace eikonal {

/// Eikonal's version, as "major.minor.patch".
const char* version();

} // namespace eikonal
