#pragma once

#include "Core/Filters/Data/Affine.h"
#include "Core/Grid/Grid.h"
#include "Filters/DICOM/Tags.h"

#include <string>
#include <vector>

namespace eikonal::filters::dicom {

/// How a file's frames are stored.
struct PixelFormat {
  Index columns = 0;
  Index rows = 0;
  Index frames = 1;
  int samples = 1;
  int bitsAllocated = 0;
  int bitsStored = 0;
  int highBit = 0;
  bool isSigned = false;
  bool isFloat = false;
  bool isColour = false; ///< By three samples, or by one and a palette.

  Tag pixelTag() const {
    const Tag real = bitsAllocated == 32 ? Tag::FloatPixelData : Tag::DoubleFloatPixelData;
    return isFloat ? real : Tag::PixelData;
  }
  double bytes() const {
    return static_cast<double>(columns * rows * samples * frames) * bitsAllocated / 8;
  }
};

/// What sorts the slices at one position into time steps, from the weightiest key to the least.
enum TimeKey {
  TemporalPosition,
  AcquisitionSeconds,
  ReferenceSeconds,
  TriggerSeconds,
  Acquisition,
  Instance,
  FrameNumber,
  TimeKeyCount
};

/// A flat image: a frame, or one tile of a mosaic.
struct Slice {
  Index frame = 0;
  std::array<Index, 2> corner{}; ///< Its first pixel within the frame.
  std::array<Index, 2> size{};
  Affine pixelToLps;         ///< The third column is the normal, as long as the slice is thick.
  double spacingBetween = 0; ///< From slice to slice, if the header says.
  bool hasPosition = false;
  bool hasSpacing = false;
  double slope = 1;
  double intercept = 0;
  std::array<double, TimeKeyCount> timeKeys{};
  std::size_t contrast = 0; ///< A hash that tells echoes, magnitude and phase, or segments apart.
};

struct FileHeader {
  enum class Content { NotDicom, NoImage, Image };

  std::string path;
  Content content = Content::NotDicom;
  std::string fault; ///< Why it cannot be read, if it cannot.

  std::string instanceUid;
  std::string seriesUid;
  std::string seriesNumber;
  std::string description; ///< Or else the modality.
  std::string encoding;    ///< Of the description, by iconv's name.
  bool isLocalizer = false;
  bool isEncapsulated = false;
  Index bytesFromPixelsOn = 0; ///< To the end of the file.
  PixelFormat format;
  std::vector<Slice> slices;
  std::vector<std::string> warnings;

  template <typename Archive>
  void serialize(Archive& archive) {
    archive(content, fault, instanceUid, seriesUid, seriesNumber, description, encoding,
            isLocalizer, isEncapsulated, bytesFromPixelsOn, format, slices, warnings);
  }
};

/// For a child process. It throws Error only if the file's series cannot be told.
FileHeader readHeader(const std::string& path);

} // namespace eikonal::filters::dicom
