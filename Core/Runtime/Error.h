#pragma once

#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>

namespace eikonal {

/// Joins words and numbers into one string.
template <typename... Parts>
std::string text(const Parts&... parts) {
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  (stream << ... << parts);
  return stream.str();
}

/// Input that cannot be used. The message names the cause and says what to change.
class Error : public std::runtime_error {
public:
  template <typename... Parts>
  explicit Error(const Parts&... parts) : std::runtime_error(text(parts...)) {}
};

/// The progress callback asked to stop.
class Aborted : public std::runtime_error {
public:
  Aborted() : std::runtime_error("The work was aborted.") {}
};

} // namespace eikonal
