#pragma once

#include "Core/Grid/Grid.h"

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <type_traits>

namespace eikonal {

/// Uninitialised memory, aligned for any vector, to be given back with `deallocate`. Large blocks
/// ask for huge pages: faulting in small ones can take as long as a solve. Throws std::bad_alloc.
void* allocate(std::size_t bytes);

/// This is std::free, except on Windows.
void deallocate(void* memory) noexcept;

/// Lets a container take its memory from `allocate`.
template <typename T>
struct LargePages {
  using value_type = T; // NOLINT(readability-identifier-naming): the standard's name.

  LargePages() = default;
  template <typename Other>
  explicit LargePages(const LargePages<Other>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(eikonal::allocate(count * sizeof(T))); }
  void deallocate(T* data, std::size_t /*count*/) { eikonal::deallocate(data); }
  bool operator==(const LargePages& /*other*/) const { return true; }
  bool operator!=(const LargePages& /*other*/) const { return false; }
};

/// An owning array that starts uninitialised, so that its pages cost nothing until they are used.
template <typename T>
class Buffer {
  static_assert(std::is_trivially_destructible_v<T>);

public:
  Buffer() = default;
  explicit Buffer(Index size)
      : data_(static_cast<T*>(allocate(static_cast<std::size_t>(size) * sizeof(T)))), size_(size) {}

  T* data() { return data_.get(); }
  const T* data() const { return data_.get(); }
  Index size() const { return data_ ? size_ : 0; }
  bool empty() const { return size() == 0; }
  T* begin() { return data(); }
  T* end() { return data() + size(); }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size(); }
  T& operator[](Index index) { return data()[index]; }
  const T& operator[](Index index) const { return data()[index]; }

  /// Hands the memory to the caller, who frees it with `deallocate`.
  T* release() { return data_.release(); }

private:
  struct Free {
    void operator()(T* data) const { eikonal::deallocate(data); }
  };

  std::unique_ptr<T, Free> data_;
  Index size_ = 0;
};

} // namespace eikonal
