#include "Filters/Files/Characters.h"

#include <algorithm>
#include <cstdint>
#include <iconv.h>

namespace eikonal::filters {

std::string toUtf8(const std::string& stored, const char* encoding) {
  std::string input = stored;
  std::string output(4 * input.size(), '?');
  char* from = input.data();
  char* to = output.data();
  std::size_t left = input.size();
  std::size_t room = output.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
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

} // namespace eikonal::filters
