#include "Filters/DICOM/Slices.h"

#include "Core/Runtime/Error.h"

#include <vtkMath.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <numeric>

namespace eikonal::filters::dicom {
namespace {

/// In millimetres, from one column to the next and from one row to the next.
std::optional<std::array<double, 2>> pixelSizeOf(const Attributes& frame) {
  for (const Tag tag : {Tag::PixelSpacing, Tag::ImagerPixelSpacing, Tag::ImagePlanePixelSpacing,
                        Tag::NominalScannedPixelSpacing}) {
    const std::vector<double> between = frame.numbers(tag, 2);
    if (!between.empty() && between[0] != 0 && between[1] != 0) {
      return {{std::abs(between[1]), std::abs(between[0])}};
    }
  }
  for (const Attributes& region : frame.items(Tag::SequenceOfUltrasoundRegions)) {
    constexpr std::uint16_t centimetres = 3;
    const double across = region.binary<double>(Tag::PhysicalDeltaX).value_or(0);
    const double down = region.binary<double>(Tag::PhysicalDeltaY).value_or(0);
    if (region.binary<std::uint16_t>(Tag::PhysicalUnitsXDirection) == centimetres &&
        region.binary<std::uint16_t>(Tag::PhysicalUnitsYDirection) == centimetres &&
        std::isnormal(across * down)) {
      return {{10 * std::abs(across), 10 * std::abs(down)}};
    }
  }
  return std::nullopt;
}

void place(const Attributes& frame, Slice& slice) {
  const std::vector<double> position = frame.numbers(Tag::ImagePositionPatient, 3);
  const std::vector<double> cosines = frame.numbers(Tag::ImageOrientationPatient, 6);
  Affine directions;
  slice.hasPosition = !position.empty() && !cosines.empty();
  if (slice.hasPosition) {
    std::copy_n(position.begin(), 3, directions.offset.begin());
    std::copy_n(cosines.begin(), 3, directions.columns[0].begin());
    std::copy_n(cosines.begin() + 3, 3, directions.columns[1].begin());
    directions = directions.normalised().completed(2);
  }
  const auto pixel = pixelSizeOf(frame);
  slice.hasSpacing = pixel.has_value();
  Affine spacing;
  spacing.columns[0][0] = pixel ? (*pixel)[0] : 1;
  spacing.columns[1][1] = pixel ? (*pixel)[1] : 1;
  slice.spacingBetween = std::abs(frame.hint(Tag::SpacingBetweenSlices).value_or(0));
  for (const double length :
       {slice.spacingBetween, std::abs(frame.hint(Tag::SliceThickness).value_or(0))}) {
    spacing.columns[2][2] = length > 0 ? length : spacing.columns[2][2];
  }
  slice.pixelToLps = directions.after(spacing);
  if (!slice.pixelToLps.isInvertible()) {
    throw Error("It is damaged: its ImageOrientationPatient and PixelSpacing span no plane.");
  }
}

/// For a date as YYYYMMDD and a time as HHMMSS.FFFFFF. Old files have dots and colons in them.
double secondsAt(std::string date, std::string time) {
  date.erase(std::remove(date.begin(), date.end(), '.'), date.end());
  time.erase(std::remove(time.begin(), time.end(), ':'), time.end());
  std::tm day{};
  double seconds = 0;
  if (std::sscanf(date.c_str(), "%4d%2d%2d", &day.tm_year, &day.tm_mon, &day.tm_mday) == 3) {
    day.tm_year -= 1900;
    day.tm_mon -= 1;
    seconds = static_cast<double>(timegm(&day));
  }
  int hour = 0;
  int minute = 0;
  double second = 0;
  std::sscanf(time.c_str(), "%2d%2d%lf", &hour, &minute, &second);
  return seconds + 3600.0 * hour + 60.0 * minute + (std::isfinite(second) ? second : 0);
}

std::array<double, TimeKeyCount> timeKeysOf(const Attributes& frame) {
  std::array<double, TimeKeyCount> keys{};
  keys[TemporalPosition] = frame.hint(Tag::TemporalPositionIdentifier).value_or(0);
  if (const auto index = frame.binary<std::uint32_t>(Tag::TemporalPositionIndex)) {
    keys[TemporalPosition] = *index;
  }
  const std::string moment = frame.string(Tag::FrameAcquisitionDateTime);
  constexpr std::size_t dateLetters = 8;
  keys[AcquisitionSeconds] =
      moment.size() > dateLetters
          ? secondsAt(moment.substr(0, dateLetters), moment.substr(dateLetters))
          : secondsAt(frame.string(Tag::AcquisitionDate), frame.string(Tag::AcquisitionTime));
  keys[ReferenceSeconds] = frame.hint(Tag::FrameReferenceTime).value_or(0) / 1000;
  const double trigger = frame.binary<double>(Tag::NominalCardiacTriggerDelayTime)
                             .value_or(frame.hint(Tag::TriggerTime).value_or(0));
  keys[TriggerSeconds] = std::isfinite(trigger) ? trigger / 1000 : 0;
  // The phases of a cine are gathered over many beats, so the time of day does not order them.
  if (frame.hint(Tag::CardiacNumberOfImages) > 1 && frame.hint(Tag::TriggerTime)) {
    keys[AcquisitionSeconds] = 0;
  }
  keys[Acquisition] = frame.hint(Tag::AcquisitionNumber).value_or(0);
  keys[Instance] = frame.hint(Tag::InstanceNumber).value_or(0);
  return keys;
}

std::size_t contrastOf(const Attributes& frame) {
  std::string joined;
  for (const Tag tag : {Tag::ImageType, Tag::FrameType, Tag::ComplexImageComponent,
                        Tag::EchoNumbers, Tag::EchoTime}) {
    joined += frame.string(tag) + '|';
  }
  for (const Tag tag : {Tag::EffectiveEchoTime, Tag::ReferencedSegmentNumber}) {
    joined += frame.bytes(tag);
  }
  return std::hash<std::string>()(joined);
}

Slice sliceOf(const Attributes& frame, const PixelFormat& format) {
  Slice slice;
  slice.size = {format.columns, format.rows};
  place(frame, slice);
  if (!format.isColour) {
    const double slope =
        frame.number(Tag::DoseGridScaling).value_or(frame.number(Tag::RescaleSlope).value_or(1));
    slice.slope = slope != 0 ? slope : 1;
    slice.intercept = frame.number(Tag::RescaleIntercept).value_or(0);
  }
  slice.timeKeys = timeKeysOf(frame);
  slice.contrast = contrastOf(frame);
  return slice;
}

/// The seconds from the first frame of a film to each. None for another kind of file.
std::vector<double> secondsOfFilm(const Attributes& image, std::size_t frames) {
  std::vector<double> delays = image.numbers(Tag::FrameTimeVector);
  if (const double delay = image.hint(Tag::FrameTime).value_or(0); delay > 0) {
    delays.assign(frames, delay);
    delays.front() = 0;
  }
  std::partial_sum(delays.begin(), delays.end(), delays.begin());
  for (double& delay : delays) {
    delay /= 1000;
  }
  return delays.size() == frames ? delays : std::vector<double>();
}

/// How far each frame lies from the first along the normal. None if the frames are no slices.
std::vector<double> heightsOfFrames(const Attributes& image, std::size_t frames, bool isFilm,
                                    std::vector<std::string>& warnings) {
  std::vector<double> heights = image.numbers(Tag::GridFrameOffsetVector);
  if (!heights.empty()) {
    if (heights.size() < frames) {
      throw Error("It is damaged: its GridFrameOffsetVector does not place all its frames.");
    }
    for (std::size_t n = frames; n-- > 0;) {
      heights[n] -= heights[0];
    }
    return heights;
  }
  // In nuclear medicine, frames that are not numbered as slices are views or moments.
  const bool hasNumbers = !image.bytes(Tag::SliceVector).empty();
  if (!hasNumbers && (image.string(Tag::Modality) == "NM" || isFilm)) {
    return {};
  }
  double step = image.hint(Tag::SpacingBetweenSlices).value_or(0);
  step = step != 0 ? step : image.hint(Tag::SliceThickness).value_or(0);
  if (step == 0) {
    step = 1;
    warnings.emplace_back("It does not say how far apart its frames are, so they are 1 apart.");
  }
  for (std::size_t n = 0; n < frames; ++n) {
    const auto number = image.binary<std::uint16_t>(Tag::SliceVector, static_cast<Index>(n));
    heights.push_back(step * (number ? *number - 1.0 : static_cast<double>(n)));
  }
  return heights;
}

/// Frames without positions of their own follow each other along the normal, or in time.
void spreadFrames(const Attributes& image, std::vector<Slice>& frames,
                  std::vector<std::string>& warnings) {
  const std::vector<double> seconds = secondsOfFilm(image, frames.size());
  const std::vector<double> heights =
      heightsOfFrames(image, frames.size(), !seconds.empty(), warnings);
  const Affine normal = frames.front().pixelToLps.normalised();
  for (std::size_t n = 0; n < frames.size(); ++n) {
    if (!heights.empty()) {
      frames[n].pixelToLps.offset = normal.apply({0, 0, heights[n]});
    } else if (!seconds.empty()) {
      frames[n].timeKeys[TriggerSeconds] = seconds[n];
    }
  }
}

} // namespace

std::vector<Slice> slicesOf(const gdcm::DataSet& set, const PixelFormat& format,
                            std::vector<std::string>& warnings) {
  Attributes image(set);
  if (const auto shared = image.items(Tag::SharedFunctionalGroupsSequence); !shared.empty()) {
    image = image.withGroups(shared.front());
  }
  if (const auto detectors = image.items(Tag::DetectorInformationSequence); !detectors.empty()) {
    image = image.orElse(detectors.front());
  }
  const std::vector<Attributes> groups = image.items(Tag::PerFrameFunctionalGroupsSequence);
  if (!groups.empty() && static_cast<Index>(groups.size()) < format.frames) {
    throw Error("It is damaged: it describes ", groups.size(), " of its ", format.frames,
                " frames.");
  }

  std::vector<Slice> slices;
  for (Index frame = 0; frame < format.frames; ++frame) {
    slices.push_back(groups.empty() ? (frame == 0 ? sliceOf(image, format) : Slice(slices.front()))
                                    : sliceOf(image.withGroups(groups[frame]), format));
    slices.back().frame = frame;
    slices.back().timeKeys[FrameNumber] = static_cast<double>(frame);
  }
  if (format.frames > 1 && (groups.empty() || !slices.front().hasPosition)) {
    spreadFrames(image, slices, warnings);
  }
  const bool isMosaic = image.string(Tag::ImageType).find("MOSAIC") != std::string::npos;
  return isMosaic && format.frames == 1 ? tilesOf(set, slices.front()) : slices;
}

} // namespace eikonal::filters::dicom
