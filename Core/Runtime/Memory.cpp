#include "Core/Runtime/Memory.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Platform.h"
#include "Core/Runtime/Reclaim.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iomanip>
#include <thread>

namespace eikonal {
namespace {

constexpr double megabyte = 1e6;

double spareUnder(const char* setting, const std::string& root) {
  char* end = nullptr;
  const double limit = static_cast<double>(std::strtoll(setting, &end, 10)) * megabyte;
  if (*end != '\0' || limit <= 0) {
    throw Error("EIKONAL_MEMORY_MB is \"", setting, "\". Make it a whole number of megabytes.");
  }
  return limit - platform::residentMemory(root);
}

/// What is spare, after the program has been asked for more if this many bytes are not.
double spareFor(double bytes, const std::string& root = "") {
  double spare = 0;
  withReclaim([&] { return (spare = spareMemory(root)) >= bytes; });
  return spare;
}

} // namespace

bool reclaimMemory() try {
  const std::new_handler handler = std::get_new_handler();
  return handler != nullptr && (handler(), true);
} catch (const std::bad_alloc&) {
  return false;
}

double spareMemory(const std::string& root) {
  const char* setting = std::getenv("EIKONAL_MEMORY_MB");
  if (setting != nullptr && *setting != '\0') {
    return spareUnder(setting, root);
  }
  return platform::availableMemory(root);
}

void requireMemory(double bytes, const std::string& root) {
  if (bytes < unnoticedBytes) {
    return;
  }
  const double spare = std::max(spareFor(bytes, root), 0.0);
  if (bytes > spare) {
    throw OutOfMemory(text("It needs at least ", std::fixed, std::setprecision(0),
                           std::round(bytes / megabyte), " MB, and ",
                           std::llround(spare / megabyte), " MB are free."));
  }
}

void requireRoomForThreads() {
  static const double stacks = (8 + 5.0 * std::thread::hardware_concurrency()) * megabyte;
  if (!withReclaim([] { return stacks <= platform::availableAddressSpace(); })) {
    throw OutOfMemory("The limit on the address space (ulimit -v) is reached.");
  }
}

void MemoryWatch::look(Clock::time_point now) {
  const double spare = spareFor(0);
  if (spare < 0) {
    throw OutOfMemory("The work was stopped before it took the last of it.");
  }
  constexpr double fastestFill = 100e9; // Bytes a second.
  const std::chrono::duration<double> safe(std::clamp(spare / fastestFill, 0.002, 1.0));
  due_ = now + std::chrono::duration_cast<Clock::duration>(safe);
}

} // namespace eikonal
