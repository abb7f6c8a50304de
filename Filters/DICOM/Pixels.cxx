#include "Filters/DICOM/Pixels.h"

#include <vtkSetGet.h>

#include <cstring>

namespace eikonal::filters::dicom {
namespace {

template <typename Stored>
Stored storedAt(const char* values, Index n) {
  Stored value{};
  std::memcpy(&value, values + n * sizeof(Stored), sizeof(Stored));
  return value;
}

/// The bits around those that are stored may hold an overlay, or may not repeat the sign.
template <typename Stored, typename Whole>
void unpackIntegers(const char* from, const PixelFormat& format, std::vector<double>& row) {
  const int above = 31 - format.highBit;
  const int below = 32 - format.bitsStored;
  for (std::size_t n = 0; n < row.size(); ++n) {
    const std::uint32_t aligned = std::uint32_t{storedAt<Stored>(from, n)} << above;
    row[n] = static_cast<Whole>(aligned) >> below;
  }
}

template <typename Stored>
void unpackIntegers(const char* from, const PixelFormat& format, std::vector<double>& row) {
  (format.isSigned ? unpackIntegers<Stored, std::int32_t>
                   : unpackIntegers<Stored, std::uint32_t>)(from, format, row);
}

void unpackRow(const char* from, const PixelFormat& format, std::vector<double>& row) {
  if (format.isFloat) {
    for (std::size_t n = 0; n < row.size(); ++n) {
      row[n] = format.bitsAllocated == 32 ? storedAt<float>(from, n) : storedAt<double>(from, n);
    }
  } else if (format.bitsAllocated == 8) {
    unpackIntegers<std::uint8_t>(from, format, row);
  } else if (format.bitsAllocated == 16) {
    unpackIntegers<std::uint16_t>(from, format, row);
  } else {
    unpackIntegers<std::uint32_t>(from, format, row);
  }
}

template <typename Value>
void rescaleRow(const std::vector<double>& row, double slope, double intercept, Value* values) {
  for (std::size_t n = 0; n < row.size(); ++n) {
    values[n] = static_cast<Value>(row[n] * slope + intercept);
  }
}

} // namespace

void copyPixels(const Frame& frame, const Slice& slice, const Selection& selection, int type,
                void* values) {
  const PixelFormat& format = frame.format;
  const Index pixelBytes = format.samples * format.bitsAllocated / 8;
  std::vector<double> row(selection.count[0] * format.samples);
  for (Index j = 0; j < selection.count[1]; ++j) {
    const Index first = (slice.corner[1] + selection.first[1] + j) * format.columns +
                        slice.corner[0] + selection.first[0];
    unpackRow(frame.values + first * pixelBytes, format, row);
    switch (type) {
      vtkTemplateMacro(rescaleRow(row, slice.slope, slice.intercept,
                                  static_cast<VTK_TT*>(values) + j * row.size()));
    }
  }
}

} // namespace eikonal::filters::dicom
