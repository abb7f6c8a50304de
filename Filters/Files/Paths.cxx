#include "Filters/Files/Paths.h"

#include "Core/Runtime/Error.h"

#include <vtksys/SystemTools.hxx>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <unistd.h>

namespace eikonal::filters {

bool hasEnding(const std::string& path, const char* ending) {
  return vtksys::SystemTools::StringEndsWith(vtksys::SystemTools::LowerCase(path), ending);
}

std::string quotedName(const std::string& path) {
  return '"' + std::filesystem::path(path).filename().string() + '"';
}

Index lengthOfFile(const std::string& path) {
  if (access(path.c_str(), R_OK) != 0) {
    throw Error(std::strerror(errno), ". Check its name and permissions.");
  }
  if (!std::filesystem::is_regular_file(path)) {
    throw Error("It is a folder or a device. Choose a file.");
  }
  return static_cast<Index>(std::filesystem::file_size(path));
}

std::string startOfFile(const std::string& path, Index count) {
  std::string start(std::min(count, lengthOfFile(path)), '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), static_cast<Index>(start.size()));
  return start;
}

std::string besideHeader(const std::string& header, const std::string& name) {
  return std::filesystem::path(header).parent_path() / name;
}

std::string numberedName(const std::string& pattern, Index number) {
  const std::size_t percent = pattern.find('%');
  const std::size_t letter = pattern.find_first_not_of("0123456789.", percent + 1);
  constexpr std::size_t longestWidth = 3; // As in "%010d".
  if (percent == std::string::npos || letter == std::string::npos ||
      letter - percent - 1 > longestWidth || std::strchr("diu", pattern[letter]) == nullptr) {
    throw Error("The pattern of its data files, \"", pattern, "\", needs a number such as %03d.");
  }
  const bool padsWithZeros = pattern[percent + 1] == '0' || pattern[percent + 1] == '.';
  const int width = std::atoi(&pattern[percent + (padsWithZeros ? 2 : 1)]);
  return text(pattern.substr(0, percent), std::internal, std::setfill(padsWithZeros ? '0' : ' '),
              std::setw(width), number, pattern.substr(letter + 1));
}

} // namespace eikonal::filters
