#include "Core/Filters/Data/Attributes.h"

#include <algorithm>

namespace eikonal::filters {
namespace {

template <typename Test>
const Array* firstThat(const std::vector<Array>& arrays, Test test) {
  const auto found = std::find_if(arrays.begin(), arrays.end(), test);
  return found != arrays.end() ? &*found : nullptr;
}

const FieldData::Value* valueIn(const FieldData& fields, const std::string& name) {
  const auto found = std::find_if(fields.values.begin(), fields.values.end(),
                                  [&](const auto& entry) { return entry.first == name; });
  return found != fields.values.end() ? &found->second : nullptr;
}

} // namespace

const Array* Attributes::find(const std::string& name) const {
  return firstThat(arrays, [&](const Array& array) { return array.name == name; });
}

const Array* Attributes::scalars() const {
  return firstThat(arrays, [](const Array& array) { return array.has(Role::Scalars); });
}

const unsigned char* Attributes::flags(Index count) const {
  return ghosts && ghosts->valueCount() == count ? ghosts->view<unsigned char>().data() : nullptr;
}

std::string FieldData::textOf(const std::string& name) const {
  const auto* words = std::get_if<std::string>(valueIn(*this, name));
  return words != nullptr ? *words : "";
}

std::vector<double> FieldData::numbersOf(const std::string& name) const {
  const Value* value = valueIn(*this, name);
  if (const auto* array = std::get_if<Array>(value)) {
    std::vector<double> numbers(array->valueCount());
    array->read({0, array->tuples}, numbers.data());
    return numbers;
  }
  if (const auto* number = std::get_if<double>(value)) {
    return {*number};
  }
  if (const auto* count = std::get_if<Index>(value)) {
    return {static_cast<double>(*count)};
  }
  return {};
}

} // namespace eikonal::filters
