#pragma once

#include "Core/Speed/Speed.h"

#include <vector>

namespace eikonal {

/// What a speed model works from.
struct Scan {
  Grid grid;                ///< Squeezed.
  View<const float> values; ///< As given, with at least one finite value.
  View<const float> filled; ///< Without gaps, for the models that take derivatives.
  Monitor& monitor;
};

// Each model reads its options from `speed.used`, completes them, and fills in `speed.values`.
// What it writes at the gaps does not matter.

void edgeSpeed(const Scan& scan, Speed& speed);
void intensitySpeed(const Scan& scan, Speed& speed);
void vesselSpeed(const Scan& scan, Speed& speed);
void clearanceSpeed(const Scan& scan, Speed& speed);

/// Throws Error unless the value is finite and not negative.
void checkSize(const char* name, double value);

/// Up to some ten thousand of the values, from all over the image and from none of its gaps.
std::vector<float> sampleOf(const Scan& scan, View<const float> values);

/// The largest of finite values that are not negative.
float largestOf(View<const float> values, Monitor& monitor);

} // namespace eikonal
