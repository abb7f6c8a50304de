#pragma once

// What a file's header claims, against what the file and the memory hold.

#include "Core/Grid/Grid.h"

#include <string>

namespace eikonal::filters {

/// The most bytes that a file of this length can give.
double mostBytesIn(Index length, bool isPacked);

/// `size` counts the voxels and the time steps.
[[noreturn]] void throwCutShort(const Coordinates& size, double needed, Index held,
                                bool isOneOfSeveral);

/// Throws Error if the memory would not hold so many bytes of voxels.
void requireRoomFor(double bytes);

/// The same Error.
[[noreturn]] void throwTooLarge(double bytes);

/// A size for messages.
std::string describeBytes(double bytes);

} // namespace eikonal::filters
