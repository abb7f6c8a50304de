#include "Core/Filters/Data/Array.h"

#include <algorithm>

namespace eikonal::filters {

Array Array::with(Role role) const {
  Array array = *this;
  array.roles |= 1U << static_cast<unsigned>(role);
  return array;
}

void Array::read(Range some, double* values) const {
  if (isContiguous()) {
    withType(type, [&](auto zero) {
      const auto* all = static_cast<const decltype(zero)*>(data);
      std::copy(all + some.first * components, all + some.last * components, values);
    });
    return;
  }
  for (Index i = 0; i < some.size(); ++i) {
    readTuple(some.first + i, values + i * components);
  }
}

double Array::at(Index tuple) const {
  if (components == 1) {
    double value = 0;
    read({tuple, tuple + 1}, &value);
    return value;
  }
  std::vector<double> values(components);
  read({tuple, tuple + 1}, values.data());
  return values.front();
}

Array Array::as(ValueType wanted) const {
  if (isContiguous() && type == wanted) {
    return *this;
  }
  Array array = withType(wanted, [&](auto zero) {
    constexpr Index tuplesAtOnce = 1024;
    Buffer<decltype(zero)> values(valueCount());
    std::vector<double> block(tuplesAtOnce * components);
    for (Index first = 0; first < tuples; first += tuplesAtOnce) {
      const Range some{first, std::min(first + tuplesAtOnce, tuples)};
      read(some, block.data());
      std::transform(block.data(), block.data() + some.size() * components,
                     &values[first * components],
                     [](double value) { return static_cast<decltype(zero)>(value); });
    }
    return of(std::move(values), name, components);
  });
  array.roles = roles;
  return array;
}

Array Array::holding(Buffer<std::byte> values) const {
  const auto owned = std::make_shared<const Buffer<std::byte>>(std::move(values));
  return {name, type, components, owned->size() / tupleBytes(), owned->data(), owned, {}, roles};
}

} // namespace eikonal::filters
