#include "Core/Filters/Files/Lengths.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Platform.h"
#include "Core/Runtime/Reclaim.h"

#include <algorithm>

namespace eikonal::filters {

double mostBytesIn(Index length, bool isPacked) {
  constexpr double bestPacking = 1032; // The limit of the deflate format.
  return static_cast<double>(length) * (isPacked ? bestPacking : 1);
}

void throwCutShort(const Coordinates& size, double needed, Index held, bool isOneOfSeveral) {
  throw Error("It is shorter than its header says: ", size[0], " x ", size[1], " x ", size[2],
              size[3] > 1 ? text(" x ", size[3]) : "", " voxels need ", describeBytes(needed),
              isOneOfSeveral ? " in each file" : "", ", and it holds ",
              describeBytes(static_cast<double>(held)),
              ". It is cut short, or the header is damaged. Copy or download it again.");
}

void requireRoomFor(double bytes) {
  const auto fits = [&] {
    return bytes < std::min({spareMemory(), platform::availableAddressSpace(), 0x1p62});
  };
  if (!withReclaim(fits)) {
    throwTooLarge(bytes);
  }
}

void throwTooLarge(double bytes) {
  throw Error("Its voxels need ", describeBytes(bytes), ", which is more than the memory holds. ",
              "Crop the image, or read it on a larger machine.");
}

std::string describeBytes(double bytes) {
  return bytes < 1e6 ? text(bytes, " bytes") : text(bytes / 1e6, " MB");
}

} // namespace eikonal::filters
