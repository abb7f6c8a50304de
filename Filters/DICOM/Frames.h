#pragma once

#include "Filters/DICOM/FileHeader.h"

#include <gdcmPixmapReader.h>

#include <string_view>

namespace eikonal::filters::dicom {

/// A frame's stored values, row after row. Colours are red, green and blue for each pixel.
struct Frame {
  const char* values = nullptr;
  PixelFormat format; ///< A decoder may give other bits than the header says.
};

/// The frames of one file, read and decoded by GDCM. For a child process.
class Frames {
public:
  explicit Frames(const FileHeader& file);

  /// It lasts until the next call.
  Frame at(Index frame);

private:
  Frame nativeFrame(Index frame);
  void decode(Index frame);
  void checkFragmentsAreWhole() const;

  const FileHeader& file_;
  gdcm::PixmapReader reader_;
  std::string_view native_; ///< Empty unless the values are grey and not compressed.
  std::vector<char> decoded_;
  Range decodedFrames_{0, 0};
};

} // namespace eikonal::filters::dicom
