#include "Filters/DICOM/Attributes.h"

#include "Core/Runtime/Error.h"

#include <gdcmDicts.h>
#include <gdcmGlobal.h>

#include <algorithm>
#include <cmath>

namespace eikonal::filters::dicom {

std::optional<std::vector<double>> parseNumbers(std::string written) {
  std::replace(written.begin(), written.end(), ',', '.');
  std::replace(written.begin(), written.end(), '\\', ' ');
  std::vector<double> numbers;
  for (char* next = written.data(); next[std::strspn(next, " ")] != '\0';) {
    numbers.push_back(std::strtod(next, &next));
    if (!std::isfinite(numbers.back()) || (*next != ' ' && *next != '\0') ||
        numbers.size() > written.size()) {
      return std::nullopt;
    }
  }
  return numbers;
}

const gdcm::DataElement* Attributes::find(Tag tag) const {
  const gdcm::DataElement wanted(gdcmTag(tag));
  for (const gdcm::DataSet* set : sets_) {
    const auto found = set->GetDES().find(wanted);
    if (found != set->GetDES().end() && !found->IsEmpty()) {
      return &*found;
    }
  }
  return nullptr;
}

std::string_view Attributes::bytes(Tag tag) const {
  const gdcm::DataElement* element = find(tag);
  const gdcm::ByteValue* value = element != nullptr ? element->GetByteValue() : nullptr;
  return value != nullptr ? std::string_view(value->GetPointer(), value->GetLength()) : "";
}

std::string Attributes::string(Tag tag) const {
  std::string_view letters = bytes(tag);
  letters = letters.substr(0, letters.find('\0'));
  letters.remove_prefix(std::min(letters.find_first_not_of(' '), letters.size()));
  return std::string(letters.substr(0, letters.find_last_not_of(' ') + 1));
}

std::vector<double> Attributes::numbers(Tag tag, std::size_t count) const {
  const std::optional<std::vector<double>> numbers = parseNumbers(string(tag));
  if (!numbers || (count > 0 && !numbers->empty() && numbers->size() != count)) {
    const gdcm::Dict& dictionary = gdcm::Global::GetInstance().GetDicts().GetPublicDict();
    throw Error("It is damaged: its ", dictionary.GetDictEntry(gdcmTag(tag)).GetKeyword(),
                count > 1 ? text(" is not ", count, " numbers.") : " is not a number.");
  }
  return *numbers;
}

std::optional<double> Attributes::number(Tag tag) const {
  const std::vector<double> found = numbers(tag, 1);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

std::optional<double> Attributes::hint(Tag tag) const {
  const std::optional<std::vector<double>> found = parseNumbers(string(tag));
  return !found || found->empty() ? std::nullopt : std::optional(found->front());
}

std::vector<Attributes> Attributes::itemsOf(const gdcm::DataElement& element) {
  std::vector<Attributes> items;
  const gdcm::SmartPointer<gdcm::SequenceOfItems> sequence = element.GetValueAsSQ();
  for (std::size_t n = 1; sequence && n <= sequence->GetNumberOfItems(); ++n) {
    items.emplace_back(sequence->GetItem(n).GetNestedDataSet());
    items.back().owners_ = {sequence};
  }
  return items;
}

std::vector<Attributes> Attributes::items(Tag tag) const {
  const gdcm::DataElement* element = find(tag);
  return element != nullptr ? itemsOf(*element) : std::vector<Attributes>();
}

Attributes Attributes::withGroups(const Attributes& groups) const {
  Attributes result = *this;
  for (const gdcm::DataElement& element : groups.sets_.front()->GetDES()) {
    // A vendor's own groups may repeat an attribute with another meaning.
    if (element.GetTag().IsPublic() && !element.GetTag().IsGroupLength()) {
      if (const std::vector<Attributes> items = itemsOf(element); !items.empty()) {
        result = items.front().orElse(result);
      }
    }
  }
  return result;
}

Attributes Attributes::orElse(const Attributes& other) const {
  Attributes result = *this;
  result.sets_.insert(result.sets_.end(), other.sets_.begin(), other.sets_.end());
  result.owners_.insert(result.owners_.end(), other.owners_.begin(), other.owners_.end());
  return result;
}

} // namespace eikonal::filters::dicom
