#pragma once

#include "Core/Grid/Grid.h"
#include "Filters/DICOM/Tags.h"

#include <gdcmDataSet.h>
#include <gdcmSequenceOfItems.h>

#include <cstring>
#include <optional>
#include <string_view>
#include <vector>

namespace eikonal::filters::dicom {

inline gdcm::Tag gdcmTag(Tag tag) {
  return gdcm::Tag(static_cast<std::uint32_t>(tag));
}

/// A backslash parts the numbers. Some programs write the decimal comma of their country.
std::optional<std::vector<double>> parseNumbers(std::string written);

/// The values in a list of GDCM's data sets, of which the first that has an attribute gives it.
/// One that is empty counts as absent.
class Attributes {
public:
  explicit Attributes(const gdcm::DataSet& set) : sets_{&set} {}

  std::string_view bytes(Tag tag) const;

  /// Without its padding.
  std::string string(Tag tag) const;

  /// For numbers that are written out. Throws Error, naming the attribute, for anything else, or
  /// unless there are none or `count`. A count of 0 takes any.
  std::vector<double> numbers(Tag tag, std::size_t count = 0) const;
  std::optional<double> number(Tag tag) const;

  /// The first number of an attribute that only sorts slices, and so may be malformed.
  std::optional<double> hint(Tag tag) const;

  /// For a number that is stored in binary.
  template <typename Number>
  std::optional<Number> binary(Tag tag, Index index = 0) const {
    const std::string_view stored = bytes(tag);
    if (stored.size() < (index + 1) * sizeof(Number)) {
      return std::nullopt;
    }
    Number number{};
    std::memcpy(&number, &stored[index * sizeof(Number)], sizeof(Number));
    return number;
  }

  /// The items of a sequence.
  std::vector<Attributes> items(Tag tag) const;

  /// These attributes, after those in the sequences of an item of functional groups.
  Attributes withGroups(const Attributes& groups) const;

  /// These attributes, and then the other's.
  Attributes orElse(const Attributes& other) const;

private:
  const gdcm::DataElement* find(Tag tag) const;
  static std::vector<Attributes> itemsOf(const gdcm::DataElement& element);

  std::vector<const gdcm::DataSet*> sets_;
  /// GDCM parses some sequences only when asked, and hands them over.
  std::vector<gdcm::SmartPointer<gdcm::SequenceOfItems>> owners_;
};

} // namespace eikonal::filters::dicom
