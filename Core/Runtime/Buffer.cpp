#include "Core/Runtime/Buffer.h"

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace eikonal {

void* allocate(std::size_t bytes) {
  constexpr std::size_t cacheLine = 64;
  constexpr std::size_t hugePage = std::size_t{2} << 20;
  const std::size_t alignment = bytes >= hugePage ? hugePage : cacheLine;
  const std::size_t rounded = (bytes / alignment + 1) * alignment;
  void* memory = rounded > bytes ? std::aligned_alloc(alignment, rounded) : nullptr;
  if (memory == nullptr) {
    throw std::bad_alloc();
  }
#ifdef __linux__
  if (alignment == hugePage) {
    madvise(memory, rounded, MADV_HUGEPAGE); // Only advice: a refusal does no harm.
  }
#endif
  return memory;
}

} // namespace eikonal
