#include "Core/Runtime/Memory.h"

#include "Core/Runtime/Error.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <sys/resource.h>
#include <thread>

namespace eikonal {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr double kibibyte = 1024;
constexpr double megabyte = 1e6;

/// The number after `key` on the first line of a file that begins with it.
double numberIn(const std::string& path, const std::string& key, double otherwise) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.compare(0, key.size(), key) == 0) {
      const char* begin = line.c_str() + key.size();
      char* end = nullptr;
      const auto number = static_cast<double>(std::strtoull(begin, &end, 10));
      return end != begin ? number : otherwise;
    }
  }
  return otherwise;
}

/// The reserve covers what is filled between two looks, and lets the caller report the error.
double lessReserve(double free, double total) {
  return free - std::min(total / 16, 256 * megabyte);
}

/// Where one version of control groups keeps its figures.
struct GroupFiles {
  const char* controller; ///< As /proc/self/cgroup names it.
  const char* mount;
  const char* limit;
  const char* usage;
  const char* statPrefix;
};

constexpr GroupFiles groupVersions[] = {
    {":memory:", "/sys/fs/cgroup/memory", "/memory.limit_in_bytes", "/memory.usage_in_bytes",
     "total_"},
    {"::", "/sys/fs/cgroup", "/memory.max", "/memory.current", ""}};

/// Cached files count as used, but are dropped on demand.
double spareInGroup(const std::string& folder, const GroupFiles& files, double systemTotal) {
  const double limit = numberIn(folder + files.limit, "", unlimited);
  if (limit >= systemTotal) {
    return unlimited;
  }
  double free = limit - numberIn(folder + files.usage, "", 0);
  for (const char* cache : {"inactive_file ", "active_file "}) {
    free += numberIn(folder + "/memory.stat", std::string(files.statPrefix) + cache, 0);
  }
  return lessReserve(free, limit);
}

/// Any group above the process's own may hold the limit. In a container only the top is mounted.
double spareInGroups(const std::string& root, double systemTotal) {
  double spare = unlimited;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    for (const GroupFiles& files : groupVersions) {
      if (line.find(files.controller) == std::string::npos) {
        continue;
      }
      for (std::size_t first = line.find('/'); first != std::string::npos;) {
        const std::string path = line.substr(first);
        spare = std::min(spare, spareInGroup(root + files.mount + path, files, systemTotal));
        line.resize(line.rfind('/'));
        first = line.find('/');
      }
      spare = std::min(spare, spareInGroup(root + files.mount, files, systemTotal));
    }
  }
  return spare;
}

double spareUnder(const char* setting, const std::string& root) {
  char* end = nullptr;
  const double limit = static_cast<double>(std::strtoll(setting, &end, 10)) * megabyte;
  if (*end != '\0' || limit <= 0) {
    throw Error("EIKONAL_MEMORY_MB is \"", setting, "\". Make it a whole number of megabytes.");
  }
  return limit - numberIn(root + "/proc/self/status", "VmRSS:", 0) * kibibyte;
}

} // namespace

double spareMemory(const std::string& root) {
  const char* setting = std::getenv("EIKONAL_MEMORY_MB");
  if (setting != nullptr && *setting != '\0') {
    return spareUnder(setting, root);
  }
  const auto bytes = [&](const char* key, double otherwise) {
    return numberIn(root + "/proc/meminfo", key, otherwise) * kibibyte;
  };
  const double total = bytes("MemTotal:", unlimited);
  const double spare = lessReserve(bytes("MemAvailable:", unlimited), total);
  return std::min(spare, spareInGroups(root, total)) + bytes("SwapFree:", 0);
}

void requireMemory(double bytes) {
  if (bytes < 64 * megabyte) {
    return; // A look would slow so small a job, and the reserve covers it.
  }
  const double spare = std::max(spareMemory(), 0.0);
  if (bytes > spare) {
    throw OutOfMemory(text("It needs at least ", std::llround(bytes / megabyte), " MB, and ",
                           std::llround(spare / megabyte), " MB are free."));
  }
}

void requireRoomForThreads() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return;
  }
  const double stacks = (8 + 5.0 * std::thread::hardware_concurrency()) * megabyte;
  const double size = numberIn("/proc/self/status", "VmSize:", 0) * kibibyte;
  if (size + stacks > static_cast<double>(limit.rlim_cur)) {
    throw OutOfMemory("The limit on the address space (ulimit -v) is reached.");
  }
}

void MemoryWatch::look(Clock::time_point now) {
  const double spare = spareMemory();
  if (spare < 0) {
    throw OutOfMemory("The work was stopped before it took the last of it.");
  }
  constexpr double fastestFill = 100e9; // Bytes a second.
  const std::chrono::duration<double> safe(std::clamp(spare / fastestFill, 0.002, 1.0));
  due_ = now + std::chrono::duration_cast<Clock::duration>(safe);
}

} // namespace eikonal
