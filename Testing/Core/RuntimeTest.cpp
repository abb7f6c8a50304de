#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Threads.h"

#include <gtest/gtest.h>
#include <tbb/global_control.h>

#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <limits>

namespace eikonal::testing {
namespace {

/// A made-up /proc and /sys, of a machine that has 10,240 of its 16,384 MB free.
class SpareMemory : public ::testing::Test {
protected:
  void SetUp() override {
    ASSERT_NE(mkdtemp(root_.data()), nullptr);
    write("/proc/meminfo", "MemTotal: 16000000 kB\nMemFree: 7 kB\nMemAvailable: 10000000 kB\n");
  }
  void TearDown() override {
    unsetenv("EIKONAL_MEMORY_MB");
    std::filesystem::remove_all(root_);
  }

  void write(const std::string& name, const char* content) const {
    const std::filesystem::path path = root_ + name;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << content;
  }
  double megabytes() const { return spareMemory(root_) / 1e6; }

  /// Empty if so many megabytes are granted.
  std::string refusalOf(double needed) const {
    try {
      requireMemory(needed * 1e6, root_);
    } catch (const OutOfMemory& error) {
      return error.what();
    }
    return "";
  }

private:
  std::string root_ = ::testing::TempDir() + "eikonal-XXXXXX";
};

#if defined(__linux__) && !defined(EIKONAL_PORTABLE)

TEST_F(SpareMemory, IsWhatIsAvailableWithSwapLessAReserve) {
  EXPECT_EQ(megabytes(), 10240 - 256);
  write("/proc/meminfo", "MemTotal: 1000000 kB\nMemAvailable: 500000 kB\nSwapFree: 250000 kB\n");
  EXPECT_EQ(megabytes(), 512 + 256 - 1024 / 16);
}

TEST_F(SpareMemory, IsUnlimitedWhereTheSystemDoesNotTell) {
  write("/proc/meminfo", "");
  EXPECT_TRUE(std::isinf(megabytes()));
}

TEST_F(SpareMemory, HeedsTheLimitOfAGroupAboveAndCountsItsCacheAsFree) {
  write("/proc/self/cgroup", "0::/job/step\n");
  write("/sys/fs/cgroup/job/step/memory.max", "max\n");
  EXPECT_EQ(megabytes(), 10240 - 256);
  write("/sys/fs/cgroup/job/memory.max", "1600000000\n");
  write("/sys/fs/cgroup/job/memory.current", "1000000000\n");
  write("/sys/fs/cgroup/job/memory.stat", "anon 9\ninactive_file 20000000\nactive_file 3000000\n");
  EXPECT_EQ(megabytes(), 1600 - 1000 + 23 - 100);
}

TEST_F(SpareMemory, HeedsAContainerUnderTheOlderControlGroups) {
  write("/proc/self/cgroup", "5:cpu:/elsewhere\n4:memory:/docker/1f2e\n0::/\n");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "800000000\n");
  write("/sys/fs/cgroup/memory/memory.usage_in_bytes", "300000000\n");
  write("/sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 7000000\n");
  EXPECT_EQ(megabytes(), 800 - 300 + 7 - 50);
}

TEST_F(SpareMemory, HeedsTheLowerOfTheHighAndTheHardLimit) {
  write("/proc/self/cgroup", "0::/job/step\n");
  write("/sys/fs/cgroup/job/step/memory.max", "max\n");
  write("/sys/fs/cgroup/job/step/memory.high", "800000000\n");
  write("/sys/fs/cgroup/job/step/memory.current", "300000000\n");
  EXPECT_EQ(megabytes(), 800 - 300 - 50);
  EXPECT_EQ(refusalOf(450), "");
  EXPECT_EQ(refusalOf(500), "It needs at least 500 MB, and 450 MB are free.");
  write("/sys/fs/cgroup/job/step/memory.max", "640000000\n");
  EXPECT_EQ(megabytes(), 640 - 300 - 40);
}

TEST_F(SpareMemory, CountsOnlyTheSwapThatTheGroupsAllow) {
  write("/proc/meminfo",
        "MemTotal: 16000000 kB\nMemAvailable: 10000000 kB\nSwapFree: 1000000 kB\n");
  write("/proc/self/cgroup", "0::/job/step\n");
  write("/sys/fs/cgroup/job/step/memory.max", "800000000\n");
  write("/sys/fs/cgroup/job/step/memory.swap.max", "max\n");
  EXPECT_EQ(megabytes(), 750 + 1024);
  write("/sys/fs/cgroup/job/memory.swap.max", "300000000\n");
  write("/sys/fs/cgroup/job/memory.swap.current", "100000000\n");
  EXPECT_EQ(megabytes(), 750 + 300 - 100);
  EXPECT_EQ(refusalOf(1000), "It needs at least 1000 MB, and 950 MB are free.");
  write("/sys/fs/cgroup/job/memory.swap.high", "150000000\n");
  EXPECT_EQ(megabytes(), 750 + 150 - 100);
  write("/sys/fs/cgroup/job/memory.swap.max", "0\n");
  EXPECT_EQ(megabytes(), 750);
  write("/sys/fs/cgroup/job/step/memory.max", "max\n");
  EXPECT_EQ(megabytes(), 10240 - 256);
}

TEST_F(SpareMemory, HeedsTheOlderGroupsLimitOnMemoryAndSwapTogether) {
  write("/proc/meminfo",
        "MemTotal: 16000000 kB\nMemAvailable: 10000000 kB\nSwapFree: 1000000 kB\n");
  write("/proc/self/cgroup", "4:memory:/job\n");
  write("/sys/fs/cgroup/memory/memory.swappiness", "0\n");
  write("/sys/fs/cgroup/memory/job/memory.swappiness", "60\n");
  write("/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "800000000\n");
  write("/sys/fs/cgroup/memory/job/memory.usage_in_bytes", "300000000\n");
  write("/sys/fs/cgroup/memory/job/memory.memsw.limit_in_bytes", "9223372036854771712\n");
  write("/sys/fs/cgroup/memory/job/memory.memsw.usage_in_bytes", "350000000\n");
  EXPECT_EQ(megabytes(), 800 - 300 - 50 + 1024);
  write("/sys/fs/cgroup/memory/job/memory.memsw.limit_in_bytes", "960000000\n");
  EXPECT_EQ(megabytes(), 960 - 350 - 60);
  write("/sys/fs/cgroup/memory/job/memory.swappiness", "0\n");
  EXPECT_EQ(megabytes(), 800 - 300 - 50);
}

TEST_F(SpareMemory, IsTheUsersLimitLessTheProcess) {
  write("/proc/self/status", "VmSize: 900000 kB\nVmRSS: 125000 kB\n");
  setenv("EIKONAL_MEMORY_MB", "500", 1);
  EXPECT_EQ(megabytes(), 500 - 128);
}

#else

TEST_F(SpareMemory, IsUnlimitedInThePortableFallback) {
  EXPECT_TRUE(std::isinf(megabytes()));
  EXPECT_NO_THROW(requireMemory(1e18));
}

TEST_F(SpareMemory, IsTheUsersWholeLimitInThePortableFallback) {
  write("/proc/self/status", "VmRSS: 125000 kB\n");
  setenv("EIKONAL_MEMORY_MB", "500", 1);
  EXPECT_EQ(megabytes(), 500);
  EXPECT_THROW(requireMemory(501e6), OutOfMemory);
}

#endif

// A sanitizer's silence counts only if it would speak. These plant the faults that it must find.

#ifdef __SANITIZE_ADDRESS__
TEST(Sanitizers, FindAWritePastABufferAndAnOverflow) {
  Buffer<int> buffer(10);
  EXPECT_DEATH(*static_cast<volatile int*>(buffer.end()) = 1, "AddressSanitizer");
  volatile int largest = std::numeric_limits<int>::max();
  EXPECT_DEATH(largest = largest + 1, "signed integer overflow");
}
#endif

#ifdef __SANITIZE_THREAD__
TEST(Sanitizers, FindARaceInAParallelLoop) {
  const auto race = [] {
    const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, 2);
    Index sum = 0;
    withThreads(2, [&] { parallelFor({0, 2}, 1, [&](Range part) { sum += part.last; }); });
  };
  EXPECT_DEATH(race(), "data race");
}
#endif

} // namespace
} // namespace eikonal::testing
