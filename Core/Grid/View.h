#pragma once

#include "Core/Grid/Grid.h"

#include <type_traits>
#include <utility>

namespace eikonal {

/// Contiguous values that someone else owns.
template <typename T>
class View {
public:
  View() = default;
  View(T* data, Index size) : data_(data), size_(size) {}

  /// Views a std::vector, a Buffer or another View.
  template <typename Container, typename = std::enable_if_t<std::is_convertible_v<
                                    decltype(std::declval<Container&>().data()), T*>>>
  View(Container& values) : View(values.data(), static_cast<Index>(values.size())) {}

  T* data() const { return data_; }
  Index size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* begin() const { return data_; }
  T* end() const { return data_ + size_; }
  T& operator[](Index index) const { return data_[index]; }

private:
  T* data_ = nullptr;
  Index size_ = 0;
};

} // namespace eikonal
