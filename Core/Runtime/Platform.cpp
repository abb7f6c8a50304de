#include "Core/Runtime/Platform.h"

#include <limits>

#if defined(__linux__) && !defined(EIKONAL_PORTABLE)

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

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

/// The bytes that may still be filled: in memory, in swap, and in the two together.
struct Room {
  double memory = unlimited;
  double swap = unlimited;
  double both = unlimited;

  void narrow(const Room& other) {
    memory = std::min(memory, other.memory);
    swap = std::min(swap, other.swap);
    both = std::min(both, other.both);
  }
};

/// The folder of one control group.
struct Group {
  std::string folder;
  double systemTotal;

  double number(const char* file, double otherwise = unlimited) const {
    return numberIn(folder + "/memory." + file, "", otherwise);
  }

  /// Cached files count as used, but are dropped on demand.
  double spareUnder(double limit, const char* usage, const std::string& statPrefix) const {
    double free = limit - number(usage, 0);
    for (const char* cache : {"inactive_file ", "active_file "}) {
      free += numberIn(folder + "/memory.stat", statPrefix + cache, 0);
    }
    return lessReserve(free, limit);
  }

  double spareInMemory(double limit, const char* usage, const std::string& statPrefix) const {
    return limit < systemTotal ? spareUnder(limit, usage, statPrefix) : unlimited;
  }
};

/// Version 1 limits memory and swap together, and does not swap at a swappiness of 0.
Room roomInVersion1(const Group& group, bool isOwn) {
  return {group.spareInMemory(group.number("limit_in_bytes"), "usage_in_bytes", "total_"),
          isOwn && group.number("swappiness") == 0 ? 0 : unlimited,
          group.spareUnder(group.number("memsw.limit_in_bytes"), "memsw.usage_in_bytes", "total_")};
}

/// Past a "high" limit the kernel does not kill the process, but slows it almost to a halt.
Room roomInVersion2(const Group& group, bool /*isOwn*/) {
  const double swapLimit = std::min(group.number("swap.max"), group.number("swap.high"));
  return {group.spareInMemory(std::min(group.number("max"), group.number("high")), "current", ""),
          std::max(swapLimit - group.number("swap.current", 0), 0.0)};
}

struct GroupVersion {
  const char* controller; ///< As /proc/self/cgroup names it.
  const char* mount;
  Room (*roomIn)(const Group& group, bool isOwn);
};

constexpr GroupVersion groupVersions[] = {{":memory:", "/sys/fs/cgroup/memory", roomInVersion1},
                                          {"::", "/sys/fs/cgroup", roomInVersion2}};

/// Any group above the process's own may hold a limit. In a container only the top is mounted.
Room roomInGroups(const std::string& root, double systemTotal) {
  Room room;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    for (const GroupVersion& version : groupVersions) {
      if (line.find(version.controller) == std::string::npos) {
        continue;
      }
      bool isOwn = true; // The lowest group that is mounted.
      for (line += '/'; line.find('/') != std::string::npos;) {
        line.resize(line.rfind('/'));
        const std::string folder =
            root + version.mount + line.substr(std::min(line.find('/'), line.size()));
        if (access(folder.c_str(), F_OK) == 0) {
          room.narrow(version.roomIn({folder, systemTotal}, isOwn));
          isOwn = false;
        }
      }
    }
  }
  return room;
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
  Room room{lessReserve(bytes("MemAvailable:", unlimited), total), bytes("SwapFree:", 0)};
  room.narrow(roomInGroups(root, total));
  return std::min(room.memory + room.swap, room.both);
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
