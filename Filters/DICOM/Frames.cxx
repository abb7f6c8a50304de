#include "Filters/DICOM/Frames.h"

#include "Core/Runtime/Error.h"
#include "Filters/DICOM/Attributes.h"

#include <gdcmImageChangePhotometricInterpretation.h>
#include <gdcmSequenceOfFragments.h>

#include <algorithm>

namespace eikonal::filters::dicom {
namespace {

using Photometric = gdcm::PhotometricInterpretation;

[[noreturn]] void throwUndecodable(const gdcm::File& file) {
  const char* syntax = file.GetHeader().GetDataSetTransferSyntax().GetString();
  throw Error("Its pixels are cut short or damaged, or GDCM cannot decode their transfer syntax, ",
              syntax != nullptr ? syntax : "which it does not know",
              ". Export it again without compression.");
}

std::vector<char> interleaved(const std::vector<char>& planes, Index frames, Index pixels) {
  const Index sampleBytes = static_cast<Index>(planes.size()) / (3 * frames * pixels);
  std::vector<char> colours(planes.size());
  for (Index plane = 0; plane < 3 * frames; ++plane) {
    for (Index pixel = 0; pixel < pixels; ++pixel) {
      std::copy_n(&planes[(plane * pixels + pixel) * sampleBytes], sampleBytes,
                  &colours[((plane / 3 * pixels + pixel) * 3 + plane % 3) * sampleBytes]);
    }
  }
  return colours;
}

void convertToRgb(const gdcm::Pixmap& pixmap, Index frames, std::vector<char>& values) {
  const Photometric meaning = pixmap.GetPhotometricInterpretation();
  if (meaning == Photometric::PALETTE_COLOR) {
    std::vector<char> colours(3 * values.size());
    if (!pixmap.GetLUT().Decode(colours.data(), colours.size(), values.data(), values.size())) {
      throw Error("It is damaged: its palette does not fit its pixels.");
    }
    values = std::move(colours);
    return;
  }
  if (pixmap.GetPlanarConfiguration() != 0) {
    values = interleaved(values, frames, Index{pixmap.GetColumns()} * pixmap.GetRows());
  }
  // The JPEG 2000 decoder undoes its own two transforms.
  if (meaning == Photometric::RGB || meaning == Photometric::YBR_RCT ||
      meaning == Photometric::YBR_ICT) {
    return;
  }
  if ((meaning != Photometric::YBR_FULL && meaning != Photometric::YBR_FULL_422) ||
      pixmap.GetPixelFormat().GetBitsAllocated() != 8) {
    throw Error("Its colours, ", meaning, ", are of a rare kind. Export it again as RGB.");
  }
  auto* samples = reinterpret_cast<unsigned char*>(values.data());
  for (std::size_t n = 0; n + 2 < values.size(); n += 3) {
    const std::array ybr{samples[n], samples[n + 1], samples[n + 2]};
    gdcm::ImageChangePhotometricInterpretation::YBR2RGB(samples + n, ybr.data());
  }
}

} // namespace

Frames::Frames(const FileHeader& file) : file_(file) {
  reader_.SetFileName(file.path.c_str());
  const PixelFormat& format = file.format;
  // GDCM's images know neither floats nor single bits, and plain grey values need no decoder.
  const bool isPlain = !format.isColour && !file.isEncapsulated;
  if (!(isPlain ? reader_.Reader::Read() : reader_.Read())) {
    throwUndecodable(reader_.GetFile());
  }
  if (isPlain) {
    native_ = Attributes(reader_.GetFile().GetDataSet()).bytes(format.pixelTag());
    if (static_cast<double>(native_.size()) < format.bytes()) {
      throw Error("It is damaged: it has fewer pixels than its header says.");
    }
  } else {
    checkFragmentsAreWhole();
  }
}

void Frames::checkFragmentsAreWhole() const {
  // GDCM would fill a last fragment up with zeros.
  const auto* fragments = reader_.GetPixmap().GetDataElement().GetSequenceOfFragments();
  constexpr Index delimiterBytes = 8; // Some programs leave it out.
  if (fragments != nullptr &&
      Index{fragments->ComputeLength()} - delimiterBytes > file_.bytesFromPixelsOn) {
    throw Error("It is cut short within its pixels. Copy or download it again.");
  }
}

Frame Frames::at(Index frame) {
  if (!native_.empty()) {
    return nativeFrame(frame);
  }
  if (frame < decodedFrames_.first || frame >= decodedFrames_.last) {
    decode(frame);
  }
  PixelFormat format = file_.format;
  format.samples = format.isColour ? 3 : 1;
  const auto frameBytes =
      static_cast<Index>(decoded_.size()) / (decodedFrames_.last - decodedFrames_.first);
  const Index bits = 8 * frameBytes / (format.columns * format.rows * format.samples);
  if (bits != 8 && bits != 16 && bits != 32) {
    throwUndecodable(reader_.GetFile());
  }
  format.bitsAllocated = static_cast<int>(bits);
  format.bitsStored = std::min(format.isColour ? 32 : format.bitsStored, format.bitsAllocated);
  format.highBit = format.bitsStored - 1;
  format.isSigned = format.isSigned && !format.isColour;
  return {&decoded_[(frame - decodedFrames_.first) * frameBytes], format};
}

Frame Frames::nativeFrame(Index frame) {
  PixelFormat format = file_.format;
  const Index pixels = format.columns * format.rows;
  const gdcm::TransferSyntax& syntax = reader_.GetFile().GetHeader().GetDataSetTransferSyntax();
  if (format.bitsAllocated == 1) {
    decoded_.resize(pixels);
    for (Index pixel = 0, bit = frame * pixels; pixel < pixels; ++pixel, ++bit) {
      decoded_[pixel] = static_cast<char>((native_[bit / 8] >> (bit % 8)) & 1);
    }
    format.bitsAllocated = 8;
    return {decoded_.data(), format};
  }
  const Index frameBytes = pixels * format.bitsAllocated / 8;
  const char* values = &native_[frame * frameBytes];
  if (format.bitsAllocated == 32 && !format.isFloat &&
      syntax == gdcm::TransferSyntax::ExplicitVRBigEndian) {
    // GDCM has swapped the bytes within each 16 bits only.
    decoded_.resize(frameBytes);
    for (Index n = 0; n < frameBytes; ++n) {
      decoded_[n] = values[n ^ 2];
    }
    values = decoded_.data();
  }
  return {values, format};
}

void Frames::decode(Index frame) {
  gdcm::Pixmap pixmap = reader_.GetPixmap();
  const PixelFormat& format = file_.format;
  decodedFrames_ = {0, format.frames};
  const gdcm::SequenceOfFragments* fragments = pixmap.GetDataElement().GetSequenceOfFragments();
  if (format.frames > 1 && fragments != nullptr &&
      static_cast<Index>(fragments->GetNumberOfFragments()) == format.frames) {
    const gdcm::SmartPointer<gdcm::SequenceOfFragments> one = new gdcm::SequenceOfFragments;
    one->AddFragment(fragments->GetFragment(frame));
    pixmap.GetDataElement().SetValue(*one);
    pixmap.SetNumberOfDimensions(2);
    decodedFrames_ = {frame, frame + 1};
  }
  decoded_.resize(pixmap.GetBufferLength());
  if (!pixmap.GetBuffer(decoded_.data()) || pixmap.GetBufferLength() > decoded_.size()) {
    throwUndecodable(reader_.GetFile());
  }
  if (pixmap.GetColumns() != format.columns || pixmap.GetRows() != format.rows ||
      pixmap.GetPixelFormat().GetSamplesPerPixel() != format.samples) {
    throw Error("It is damaged: its compressed image is not of the size that its header says.");
  }
  decoded_.resize(pixmap.GetBufferLength());
  if (format.isColour) {
    convertToRgb(pixmap, decodedFrames_.last - decodedFrames_.first, decoded_);
  }
}

} // namespace eikonal::filters::dicom
