#include "Filters/DICOM/Characters.h"

#include <algorithm>
#include <array>
#include <iconv.h>

namespace eikonal::filters::dicom {
namespace {

/// Files that name no set, and are not ASCII, are mostly in Latin-1.
const char* encodingOf(const std::string& characterSet) {
  constexpr std::array<std::pair<const char*, const char*>, 14> encodings{{
      {"IR 101", "ISO-8859-2"},
      {"IR 109", "ISO-8859-3"},
      {"IR 110", "ISO-8859-4"},
      {"IR 126", "ISO-8859-7"},
      {"IR 127", "ISO-8859-6"},
      {"IR 138", "ISO-8859-8"},
      {"IR 144", "ISO-8859-5"},
      {"IR 148", "ISO-8859-9"},
      {"IR 166", "TIS-620"},
      {"IR 192", "UTF-8"},
      {"IR 87", "ISO-2022-JP"},
      {"IR 149", "EUC-KR"},
      {"GB", "GB18030"},
      {"", "ISO-8859-1"},
  }};
  return std::find_if(
             encodings.begin(), encodings.end(),
             [&](const auto& pair) { return characterSet.find(pair.first) != std::string::npos; })
      ->second;
}

} // namespace

std::string toUtf8(const std::string& stored, const std::string& characterSet) {
  std::string input = stored;
  std::string output(4 * input.size(), '?');
  char* from = input.data();
  char* to = output.data();
  std::size_t left = input.size();
  std::size_t room = output.size();
  iconv_t converter = iconv_open("UTF-8", encodingOf(characterSet));
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    converter = iconv_open("UTF-8", "ASCII");
  }
  while (iconv(converter, &from, &left, &to, &room) == static_cast<std::size_t>(-1)) {
    ++from, --left, ++to, --room;
  }
  iconv_close(converter);
  output.resize(to - output.data());
  std::replace_if(
      output.begin(), output.end(), [](unsigned char letter) { return letter < ' '; }, '?');
  return output;
}

} // namespace eikonal::filters::dicom
