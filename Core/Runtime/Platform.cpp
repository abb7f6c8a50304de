#include "Core/Runtime/Platform.h"

#include <limits>

#if defined(__linux__) && !defined(EIKONAL_PORTABLE)

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>

namespace eikonal::platform {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr double kibibyte = 1024;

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
  constexpr double largestReserve = 256e6;
  return free - std::min(total / 16, largestReserve);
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

} // namespace

void adviseHugePages(void* memory, std::size_t bytes) {
  madvise(memory, bytes, MADV_HUGEPAGE);
}

double availableMemory(const std::string& root) {
  const auto bytes = [&](const char* key, double otherwise) {
    return numberIn(root + "/proc/meminfo", key, otherwise) * kibibyte;
  };
  const double total = bytes("MemTotal:", unlimited);
  const double spare = lessReserve(bytes("MemAvailable:", unlimited), total);
  return std::min(spare, spareInGroups(root, total)) + bytes("SwapFree:", 0);
}

double residentMemory(const std::string& root) {
  return numberIn(root + "/proc/self/status", "VmRSS:", 0) * kibibyte;
}

double availableAddressSpace() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return unlimited;
  }
  const double size = numberIn("/proc/self/status", "VmSize:", 0) * kibibyte;
  return static_cast<double>(limit.rlim_cur) - size;
}

std::string affinityMask() {
  cpu_set_t cores{};
  sched_getaffinity(0, sizeof(cores), &cores);
  return {reinterpret_cast<const char*>(&cores), sizeof(cores)};
}

} // namespace eikonal::platform

#else

namespace eikonal::platform {

void adviseHugePages(void* /*memory*/, std::size_t /*bytes*/) {}

double availableMemory(const std::string& /*root*/) {
  return std::numeric_limits<double>::infinity();
}

double residentMemory(const std::string& /*root*/) {
  return 0;
}

double availableAddressSpace() {
  return std::numeric_limits<double>::infinity();
}

std::string affinityMask() {
  return {};
}

} // namespace eikonal::platform

#endif
