#include "Core/Filters/Data/Values.h"

#include "Core/Filters/Data/Walls.h"
#include "Core/Grid/Slowness.h"
#include "Core/Runtime/Threads.h"

#include <cmath>
#include <limits>
#include <mutex>
#include <optional>

namespace eikonal::filters {
namespace {

/// Values are converted through a block of doubles that fits the fastest cache.
constexpr Index blockVoxels = 1024;
using Block = std::array<double, blockVoxels>;

double scalarOf(const std::vector<double>& tuple, bool isColour) {
  if (tuple.size() == 1 || (isColour && tuple.size() == 2)) {
    return tuple[0];
  }
  if (isColour) {
    return (30 * tuple[0] + 59 * tuple[1] + 11 * tuple[2]) / 100; // As vtkImageLuminance.
  }
  double length = 0;
  for (const double component : tuple) {
    if (isFillValue(component)) {
      return component;
    }
    length = std::hypot(length, component);
  }
  return length;
}

/// Reads some voxels block by block, and calls `visit(first, values)`, which may change them.
template <typename Visit>
void forBlocks(const Field& field, Range part, Visit visit) {
  Block values;
  for (Index first = part.first; first < part.last; first += blockVoxels) {
    const Range voxels{first, std::min(first + blockVoxels, part.last)};
    readVoxels(*field.array, voxels, values.data());
    visit(first, View<double>(values.data(), voxels.size()));
  }
}

/// A copy of the field, in which `edit(first, values)` has changed each block.
template <typename Real, typename Edit>
Values<Real> convert(const Field& field, Monitor& monitor, Edit edit) {
  Buffer<Real> converted(field.array->tuples);
  forVoxels({0, converted.size()}, monitor, [&](Range part) {
    forBlocks(field, part, [&](Index first, View<double> values) {
      edit(first, values);
      std::copy(values.begin(), values.end(), &converted[first]);
    });
  });
  return Values<Real>(std::move(converted));
}

/// The array's memory, if it holds one `Real` for each voxel.
template <typename Real>
View<const Real> borrow(const Field& field) {
  return field.array->components == 1 ? field.array->view<Real>() : View<const Real>();
}

/// Counts the values that `meaning` cannot take as they are. Nearly all can, so the first loop has
/// no branch.
template <typename Real, typename Given>
void countOdd(View<const Given> values, SpeedMeaning meaning, OddSpeeds& odd) {
  using Limits = std::numeric_limits<Real>;
  const bool isSpeed = meaning == SpeedMeaning::Speed;
  const auto smallest = static_cast<Given>(isSpeed ? Limits::min() : 1 / freeSpeed<Real>);
  const Given largest = isSpeed ? Limits::max() : 1 / Limits::min();
  const Given wall = isSpeed ? 0 : Limits::infinity();
  int usable = 0;
  int missing = 0;
  for (const Given value : values) {
    usable += ((value >= smallest) & (value <= largest)) | (value == 0) | (value == wall);
    missing += isFillValue(value);
  }
  if (missing > 0) {
    odd.missing += missing;
  }
  if (usable < values.size()) {
    const Index valid = std::count_if(values.begin(), values.end(), [&](Given value) {
      return (value >= 0 && std::isfinite(value)) || value == wall;
    });
    odd.invalid += values.size() - valid;
    odd.extreme += valid - usable;
  }
}

/// Turns a block of values into speeds, and counts the odd ones.
template <typename Real>
void makeSpeeds(Index first, View<double> values, const Walls& walls, SpeedMeaning meaning,
                OddSpeeds& odd) {
  const bool isSpeed = meaning == SpeedMeaning::Speed;
  const double wall = isSpeed ? 0 : std::numeric_limits<double>::infinity();
  if (const Index missing = walls.mark(first, values, wall); missing > 0) {
    odd.missing += missing;
  }
  countOdd<Real, double>(values, meaning, odd);
  if (!isSpeed) {
    std::transform(values.begin(), values.end(), values.begin(), speedOfSlowness<Real>);
  }
}

/// An array of `Given` as speeds, or nothing if it is of another kind or has missing values. That
/// is several times as fast as the way through blocks of doubles.
template <typename Real, typename Given>
std::optional<Values<Real>> plainSpeedsOf(const Field& field, Monitor& monitor, OddSpeeds& odd) {
  constexpr bool widens = !std::is_same_v<Real, Given>;
  const View<const Given> given = borrow<Given>(field);
  if (given.empty()) {
    return std::nullopt;
  }
  OddSpeeds found;
  Buffer<Real> wide = widens ? Buffer<Real>(given.size()) : Buffer<Real>();
  forVoxels({0, given.size()}, monitor, [&](Range part) {
    countOdd<Given, Given>({&given[part.first], part.size()}, SpeedMeaning::Speed, found);
    if constexpr (widens) {
      std::copy_n(&given[part.first], part.size(), &wide[part.first]);
    }
  });
  if (found.missing > 0) {
    return std::nullopt;
  }
  odd.invalid += found.invalid;
  if constexpr (widens) {
    return Values<Real>(std::move(wide)); // In which none is extreme.
  } else {
    odd.extreme += found.extreme;
    return Values<Real>(given);
  }
}

template <typename Real>
bool hasFillValue(View<const Real> values, Monitor& monitor) {
  std::atomic<Index> count = 0;
  forVoxels({0, values.size()}, monitor, [&](Range part) {
    int found = 0; // With a bool, or an early exit, the loop would not be vectorised.
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      found |= static_cast<int>(isFillValue(values[voxel]));
    }
    count += found;
  });
  return count > 0;
}

Index missingIn(const Field& field, const Walls& walls, Range part) {
  Index missing = 0;
  forBlocks(field, part,
            [&](Index first, View<double> values) { missing += walls.mark(first, values, 0); });
  return missing;
}

/// A window of a large scan is read a short row at a time, and most of that is waiting for the
/// memory. So the same part of the next row is asked for ahead.
template <typename T>
void readPlain(View<const T> all, Index rowLength, Range voxels, float* values) {
  constexpr Index cacheLine = 64 / sizeof(T);
  const Index end =
      std::min(voxels.first + rowLength + std::min(voxels.size(), rowLength), all.size());
  for (Index ahead = voxels.first + rowLength; ahead < end; ahead += cacheLine) {
    __builtin_prefetch(&all[ahead]);
  }
  std::transform(all.begin() + voxels.first, all.begin() + voxels.last, values, [](T value) {
    const bool isMissing = std::is_floating_point_v<T> && isFillValue(value);
    return isMissing ? std::numeric_limits<float>::quiet_NaN() : static_cast<float>(value);
  });
}

} // namespace

void warnOfMissing(const std::string& arrayName, Index count, const Messages& messages) {
  if (count > 0) {
    messages.warn("\"", arrayName, "\" holds NetCDF's fill value, 9.96921e36, at ", count,
                  count == 1 ? " voxel" : " voxels", ". Missing values count as walls.");
  }
}

void OddSpeeds::warn(const std::string& arrayName, const Messages& messages,
                     SpeedMeaning meaning) const {
  const bool isSpeed = meaning == SpeedMeaning::Speed;
  const char* one = isSpeed ? "speed" : "slowness";
  const char* several = isSpeed ? "speeds" : "slownesses";
  warnOfMissing(arrayName, missing, messages);
  if (invalid > 0) {
    messages.warn("\"", arrayName, "\" has ", invalid.load(), " ", invalid == 1 ? one : several,
                  invalid == 1 ? " that is " : " that are ",
                  isSpeed ? "negative, NaN or infinite" : "negative or NaN",
                  ". They count as walls.");
  }
  if (extreme > 0) {
    messages.warn("\"", arrayName, "\" has ", extreme.load(), " ", several,
                  " too small or too large for this precision, which may act as ",
                  isSpeed ? "walls" : "zero or as walls",
                  ". Set Precision to Double, or scale the ", several, ".");
  }
}

SpeedMeaning speedMeaningOf(int number) {
  const auto meaning = static_cast<SpeedMeaning>(number);
  if (meaning != SpeedMeaning::Speed && meaning != SpeedMeaning::Slowness) {
    throw Error("There is no speed meaning number ", number, ". Pick Speed or Slowness.");
  }
  return meaning;
}

bool isDouble(int precision) {
  if (precision != 0 && precision != 1) {
    throw Error("There is no precision number ", precision, ". Pick Float or Double.");
  }
  return precision == 1;
}

template <typename Real>
Values<Real> unitSpeedsOf(const Field& field, const Field& mask, Monitor& monitor) {
  const Walls walls(field, mask);
  Buffer<Real> speeds(field.geometry().grid().voxelCount());
  forVoxels({0, speeds.size()}, monitor, [&](Range part) {
    if (!walls.areMarked()) {
      std::fill_n(&speeds[part.first], part.size(), 1);
      return;
    }
    std::vector<double> open(part.size(), 1);
    walls.mark(part.first, open, 0);
    std::copy(open.begin(), open.end(), &speeds[part.first]);
  });
  return Values<Real>(std::move(speeds));
}

template Values<float> unitSpeedsOf(const Field&, const Field&, Monitor&);
template Values<double> unitSpeedsOf(const Field&, const Field&, Monitor&);

void readVoxels(const Array& array, Range voxels, double* values) {
  if (array.components == 1) {
    array.read(voxels, values);
    return;
  }
  const bool isColour =
      array.components <= 4 && (array.type == ValueType::UInt8 || array.type == ValueType::UInt16);
  std::vector<double> tuple(array.components);
  for (Index voxel = voxels.first; voxel < voxels.last; ++voxel) {
    array.read({voxel, voxel + 1}, tuple.data());
    values[voxel - voxels.first] = scalarOf(tuple, isColour);
  }
}

template <typename Real>
Values<Real> valuesOf(const Field& field, Monitor& monitor) {
  const View<const Real> own = borrow<Real>(field);
  return !own.empty() ? Values<Real>(own)
                      : convert<Real>(field, monitor, [](Index, View<double>) {});
}

template <typename Real>
Values<Real> maskedValuesOf(const Field& field, const Field& mask, Messages& messages,
                            double base) {
  const Walls walls(field, mask);
  const View<const Real> own = borrow<Real>(field);
  if (!own.empty() && !walls.areMarked() && base == 0 && !hasFillValue(own, messages.monitor())) {
    return Values<Real>(own);
  }
  if constexpr (std::is_same_v<Real, float>) {
    if (field.array->holdsIntegers() &&
        base == 0) { // The usual scan needs no detour through doubles.
      const auto read = maskedReaderOf(field, mask);
      Buffer<float> values(field.array->tuples);
      forVoxels({0, values.size()}, messages.monitor(),
                [&](Range part) { read(part, &values[part.first]); });
      return Values<float>(std::move(values));
    }
  }
  std::atomic<Index> missing = 0;
  Values<Real> masked =
      convert<Real>(field, messages.monitor(), [&](Index first, View<double> values) {
        missing += walls.mark(first, values, std::nan(""));
        for (double& value : values) {
          value -= base;
        }
      });
  warnOfMissing(field.name(), missing, messages);
  return masked;
}

std::function<void(Range, float*)> maskedReaderOf(const Field& field, const Field& mask) {
  const Walls walls(field, mask);
  if (!walls.areMarked() && field.array->components == 1 && field.array->isContiguous()) {
    const Index rowLength = field.geometry().grid().size[0];
    return withType(field.array->type, [&](auto zero) -> std::function<void(Range, float*)> {
      return [all = field.array->view<decltype(zero)>(), rowLength](Range voxels, float* values) {
        readPlain(all, rowLength, voxels, values);
      };
    });
  }
  return [field, walls](Range voxels, float* values) {
    forBlocks(field, voxels, [&](Index first, View<double> block) {
      walls.mark(first, block, std::nan(""));
      std::copy(block.begin(), block.end(), values + (first - voxels.first));
    });
  };
}

Index countMissing(const Field& field, const Field& mask, Monitor& monitor) {
  const View<const float> own = borrow<float>(field);
  if (field.array->holdsIntegers() || (!own.empty() && !hasFillValue(own, monitor))) {
    return 0;
  }
  const Walls walls(field, mask);
  std::atomic<Index> missing = 0;
  forVoxels({0, field.array->tuples}, monitor,
            [&](Range part) { missing += missingIn(field, walls, part); });
  return missing;
}

Index countMissing(const Field& field, const Field& mask, const std::vector<Range>& parts) {
  const Walls walls(field, mask);
  Index missing = 0;
  for (const Range part : parts) {
    missing += missingIn(field, walls, part);
  }
  return missing;
}

Index countNotFinite(const Field& field, Range voxels, Monitor& monitor) {
  std::atomic<Index> count = 0;
  forVoxels(field.array->holdsIntegers() ? Range{} : voxels, monitor, [&](Range part) {
    forBlocks(field, part, [&](Index /*first*/, View<double> values) {
      count += std::count_if(values.begin(), values.end(), [](double value) {
        return !std::isfinite(static_cast<float>(value));
      });
    });
  });
  return count;
}

Index countBeyondFloat(const Field& field, const Field& mask, double base, Monitor& monitor) {
  const Walls walls(field, mask);
  std::atomic<Index> count = 0;
  const bool isWide = field.array->type == ValueType::Double;
  forVoxels({0, isWide ? field.array->tuples : 0}, monitor, [&](Range part) {
    forBlocks(field, part, [&](Index first, View<double> values) {
      walls.mark(first, values, base);
      count += std::count_if(values.begin(), values.end(), [base](double value) {
        const double size = std::abs(value - base);
        return (size > 0 && size < std::numeric_limits<float>::min()) ||
               (size > std::numeric_limits<float>::max() && std::isfinite(size));
      });
    });
  });
  return count;
}

std::array<double, 2> finiteRangeOf(const Field& field, Monitor& monitor) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  std::array<double, 2> range{infinity, -infinity};
  std::mutex mutex;
  forVoxels({0, field.array->tuples}, monitor, [&](Range part) {
    double least = infinity;
    double greatest = -infinity;
    forBlocks(field, part, [&](Index /*first*/, View<double> values) {
      for (const double value : values) {
        least = std::isfinite(value) ? std::min(least, value) : least;
        greatest = std::isfinite(value) ? std::max(greatest, value) : greatest;
      }
    });
    const std::scoped_lock lock(mutex);
    range = {std::min(range[0], least), std::max(range[1], greatest)};
  });
  return range;
}

template <typename Real>
Values<Real> speedsOf(const Field& field, const Field& mask, Monitor& monitor, OddSpeeds& odd,
                      SpeedMeaning meaning) {
  const Walls walls(field, mask);
  if (!walls.areMarked() && meaning == SpeedMeaning::Speed) {
    if (auto plain = field.array->type == ValueType::Float
                         ? plainSpeedsOf<Real, float>(field, monitor, odd)
                         : plainSpeedsOf<Real, Real>(field, monitor, odd)) {
      return std::move(*plain);
    }
  }
  return convert<Real>(field, monitor, [&](Index first, View<double> values) {
    makeSpeeds<Real>(first, values, walls, meaning, odd);
  });
}

template <typename Real>
Values<Real> speedsOf(const Field& field, const Field& mask, Messages& messages,
                      SpeedMeaning meaning) {
  OddSpeeds odd;
  Values<Real> speeds = speedsOf<Real>(field, mask, messages.monitor(), odd, meaning);
  odd.warn(field.name(), messages, meaning);
  return speeds;
}

template <typename Real>
void countOddSpeeds(const Field& field, const Field& mask, const std::vector<Range>& parts,
                    OddSpeeds& odd, SpeedMeaning meaning) {
  const Walls walls(field, mask);
  for (const Range part : parts) {
    forBlocks(field, part, [&](Index first, View<double> values) {
      makeSpeeds<Real>(first, values, walls, meaning, odd);
    });
  }
}

template Values<float> valuesOf(const Field&, Monitor&);
template Values<double> valuesOf(const Field&, Monitor&);
template Values<float> maskedValuesOf(const Field&, const Field&, Messages&, double);
template Values<double> maskedValuesOf(const Field&, const Field&, Messages&, double);
template Values<float> speedsOf(const Field&, const Field&, Monitor&, OddSpeeds&, SpeedMeaning);
template Values<double> speedsOf(const Field&, const Field&, Monitor&, OddSpeeds&, SpeedMeaning);
template Values<float> speedsOf(const Field&, const Field&, Messages&, SpeedMeaning);
template Values<double> speedsOf(const Field&, const Field&, Messages&, SpeedMeaning);
template void countOddSpeeds<float>(const Field&, const Field&, const std::vector<Range>&,
                                    OddSpeeds&, SpeedMeaning);
template void countOddSpeeds<double>(const Field&, const Field&, const std::vector<Range>&,
                                     OddSpeeds&, SpeedMeaning);

} // namespace eikonal::filters
