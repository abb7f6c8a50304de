#include "Core/Filters/Files/Units.h"

#include <array>

namespace eikonal::filters {
namespace {

struct UnitNames {
  const char* symbol;
  const char* spellings; ///< In lower case, each between bars. A plural adds "s".
  double size;
};

// The micro sign, the Greek mu, and the micro sign of Latin-1.
constexpr std::array<UnitNames, 9> lengthUnits{{
    {"km", "|kilometer|kilometre|", 1e6},
    {"m", "|meter|metre|", 1e3},
    {"dm", "|decimeter|decimetre|", 100},
    {"cm", "|centimeter|centimetre|", 10},
    {"mm", "|millimeter|millimetre|", 1},
    {"um", "|micrometer|micrometre|micron|\xc2\xb5m|\xce\xbcm|\xb5m|", 1e-3},
    {"nm", "|nanometer|nanometre|", 1e-6},
    {"angstrom", "|angstrom|\xc3\x85|\xc3\xa5|\xe2\x84\xab|", 1e-7},
    {"in", "|inch|inches|", 25.4},
}};

constexpr std::array<UnitNames, 5> timeUnits{{
    {"h", "|hour|", 3600},
    {"min", "|minute|", 60},
    {"s", "|second|sec|", 1},
    {"ms", "|millisecond|msec|", 1e-3},
    {"us", "|microsecond|usec|\xc2\xb5s|\xce\xbcs|\xb5s|", 1e-6},
}};

template <typename Table>
std::optional<std::string> symbolIn(const Table& units, const std::string& spelled) {
  std::string word;
  for (const char letter : spelled) {
    if (std::string(" .-?").find(letter) == std::string::npos) {
      word += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
  }
  if (word.empty() || word == unknownUnit) {
    return unknownUnit;
  }
  const std::string singular = word.back() == 's' ? word.substr(0, word.size() - 1) : word;
  for (const UnitNames& unit : units) {
    const auto lists = [&](const std::string& name) {
      return std::string(unit.spellings).find('|' + name + '|') != std::string::npos;
    };
    if (word == unit.symbol || lists(word) || lists(singular)) {
      return unit.symbol;
    }
  }
  return std::nullopt;
}

} // namespace

std::optional<std::string> lengthSymbol(const std::string& spelled) {
  return symbolIn(lengthUnits, spelled);
}

std::optional<std::string> timeSymbol(const std::string& spelled) {
  return symbolIn(timeUnits, spelled);
}

double millimetresIn(const std::string& symbol) {
  for (const UnitNames& unit : lengthUnits) {
    if (symbol == unit.symbol) {
      return unit.size;
    }
  }
  return 1;
}

} // namespace eikonal::filters
