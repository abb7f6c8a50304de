#include "Core/Runtime/Buffer.h"

#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Platform.h"
#include "Core/Runtime/Reclaim.h"

#include <new>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif

#ifdef _WIN32
#include <malloc.h>
#endif

namespace eikonal {
namespace {

void* allocateAligned(std::size_t alignment, std::size_t bytes) {
#ifdef _WIN32
  return _aligned_malloc(bytes, alignment);
#else
  return std::aligned_alloc(alignment, bytes);
#endif
}

} // namespace

void deallocate(void* memory) noexcept {
#ifdef _WIN32
  _aligned_free(memory);
#else
  std::free(memory);
#endif
}

void* allocate(std::size_t bytes) {
  constexpr std::size_t cacheLine = 64;
  constexpr std::size_t hugePage = std::size_t{2} << 20;
  const std::size_t alignment = bytes >= hugePage ? hugePage : cacheLine;
  const std::size_t rounded = (bytes / alignment + 1) * alignment;
  std::unique_ptr<void, decltype(&deallocate)> memory(nullptr, &deallocate);
  const auto isGranted = [&] {
    memory.reset(allocateAligned(alignment, rounded));
    return memory != nullptr;
  };
  if (rounded <= bytes || !withReclaim(isGranted)) {
    throw std::bad_alloc();
  }
  if (alignment == hugePage) {
    requireRoomForThreads();
    platform::adviseHugePages(memory.get(), rounded);
  }
#ifdef __SANITIZE_ADDRESS__
  ASAN_POISON_MEMORY_REGION(static_cast<char*>(memory.get()) + bytes, rounded - bytes);
#endif
  return memory.release();
}

} // namespace eikonal
