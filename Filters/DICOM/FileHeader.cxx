#include "Filters/DICOM/FileHeader.h"

#include "Filters/DICOM/Slices.h"
#include "Filters/Files/ByteStream.h"
#include "Filters/Files/ChildProcess.h"
#include "Filters/Files/InputScan.h"
#include "Filters/Files/Paths.h"

#include <gdcmMediaStorage.h>
#include <gdcmReader.h>

namespace eikonal::filters::dicom {
namespace {

constexpr Index preambleBytes = 132;

bool hasPreamble(std::string_view start) {
  return start.size() == preambleBytes && start.substr(preambleBytes - 4) == "DICM";
}

/// Without a preamble, a file begins with an attribute of group 2 or 8, in either byte order.
bool beginsWithAttribute(std::string_view start) {
  using namespace std::string_view_literals;
  const std::string_view group = start.substr(0, 2);
  return group == "\2\0"sv || group == "\x08\0"sv || group == "\0\x08"sv;
}

/// Reports, plans and a disc's directory lie among the images, and are no damaged slices.
bool isMeantToHaveNoImage(const gdcm::File& file) {
  const Attributes set(file.GetDataSet());
  const std::string uid = set.string(Tag::SOPClassUID);
  const gdcm::MediaStorage::MSType storage = gdcm::MediaStorage::GetMSType(
      (uid.empty() ? Attributes(file.GetHeader()).string(Tag::MediaStorageSOPClassUID) : uid)
          .c_str());
  // GDCM does not know every class. One that is followed by the next attribute is not cut short.
  return storage != gdcm::MediaStorage::MS_END
             ? !gdcm::MediaStorage::IsImage(storage)
             : !uid.empty() && !set.bytes(Tag::SOPInstanceUID).empty() &&
                   set.bytes(Tag::Rows).empty();
}

PixelFormat formatOf(const Attributes& image) {
  const auto word = [&](Tag tag, int otherwise) -> int {
    return image.binary<std::uint16_t>(tag).value_or(otherwise);
  };
  PixelFormat format;
  format.columns = word(Tag::Columns, 0);
  format.rows = word(Tag::Rows, 0);
  format.frames = static_cast<Index>(
      std::clamp(image.number(Tag::NumberOfFrames).value_or(1), 1.0, 2.0 * mostSteps));
  format.samples = word(Tag::SamplesPerPixel, 1);
  format.isSigned = word(Tag::PixelRepresentation, 0) != 0;
  format.isFloat =
      !image.bytes(Tag::FloatPixelData).empty() || !image.bytes(Tag::DoubleFloatPixelData).empty();
  format.isColour =
      format.samples == 3 || image.string(Tag::PhotometricInterpretation) == "PALETTE COLOR";
  const int bits = format.bitsAllocated = word(Tag::BitsAllocated, 0);
  format.bitsStored = word(Tag::BitsStored, bits);
  format.highBit = word(Tag::HighBit, 0);
  if (format.highBit < format.bitsStored || format.highBit >= bits) {
    format.highBit = format.bitsStored - 1;
  }

  const bool isKnownSize = format.isFloat ? bits == 32 || bits == 64
                                          : bits == 1 || bits == 8 || bits == 16 || bits == 32;
  if (format.columns * format.rows == 0 || format.bitsStored < 1 || format.bitsStored > bits ||
      !isKnownSize || (format.samples != 1 && format.samples != 3)) {
    throw Error("It is damaged, or its pixels are of a rare kind: ", format.columns, " x ",
                format.rows, ", with ", format.samples, " samples of ", format.bitsStored,
                " bits in ", bits, ".");
  }
  return format;
}

/// The most that a deflated file could have of the pixels. It is unpacked to see that it is whole.
double bytesInDeflated(const std::string& path, const gdcm::File& file, double needed) {
  constexpr Index groupLengthBytes = 12;
  const Index start = preambleBytes + groupLengthBytes +
                      Attributes(file.GetHeader())
                          .binary<std::uint32_t>(Tag::FileMetaInformationGroupLength)
                          .value_or(0);
  requireRoomFor(needed);
  limitJobTo(needed);
  Monitor monitor;
  ByteStream stream(path, start, Compression::Deflate);
  stream.finish(static_cast<Index>(needed), monitor);
  return static_cast<double>(stream.position());
}

/// GDCM would fill up with zeros.
void checkPixelsFit(const FileHeader& header, const gdcm::File& file) {
  const Attributes image(file.GetDataSet());
  const PixelFormat& format = header.format;
  double needed = format.bytes();
  auto held = static_cast<double>(header.bytesFromPixelsOn);
  if (format.isFloat) {
    held = static_cast<double>(image.bytes(format.pixelTag()).size());
  } else if (file.GetHeader().GetDataSetTransferSyntax().IsEncoded()) {
    held = bytesInDeflated(header.path, file, needed);
  } else if (header.isEncapsulated) {
    constexpr double itemBytes = 8; // What a frame takes even if it is packed to nothing.
    needed = itemBytes * static_cast<double>(format.frames);
  } else if (image.string(Tag::PhotometricInterpretation) == "YBR_FULL_422") {
    needed *= 2.0 / 3;
  }
  if (held == 0) {
    throw Error("GDCM finds no pixels in it. It is cut short, or misnames its transfer syntax.");
  }
  if (held < std::floor(needed)) {
    throw Error("It is shorter than its header says: ", format.columns, " x ", format.rows, " x ",
                format.frames, " pixels need ", describeBytes(needed), ", and it holds ",
                describeBytes(held), ". It is cut short, or the header is damaged.");
  }
  if (format.frames > mostSteps) {
    throw Error("It has more than ", mostSteps, " frames, which is the most that can be read.");
  }
}

/// Files that name no set, and are not ASCII, are mostly in Latin-1.
const char* encodingOf(const std::string& characterSet) {
  constexpr std::array<std::pair<const char*, const char*>, 14> encodings{{
      {"IR 101", "ISO-8859-2"},
      {"IR 109", "ISO-8859-3"},
      {"IR 110", "ISO-8859-4"},
      {"IR 126", "ISO-8859-7"},
      {"IR 127", "ISO-8859-6"},
      {"IR 138", "ISO-8859-8"},
      {"IR 144", "ISO-8859-5"},
      {"IR 148", "ISO-8859-9"},
      {"IR 166", "TIS-620"},
      {"IR 192", "UTF-8"},
      {"IR 87", "ISO-2022-JP"},
      {"IR 149", "EUC-KR"},
      {"GB", "GB18030"},
      {"", "ISO-8859-1"},
  }};
  return std::find_if(
             encodings.begin(), encodings.end(),
             [&](const auto& pair) { return characterSet.find(pair.first) != std::string::npos; })
      ->second;
}

void identify(const Attributes& image, FileHeader& header) {
  header.instanceUid = image.string(Tag::SOPInstanceUID);
  header.seriesUid = image.string(Tag::SeriesInstanceUID);
  header.seriesNumber = image.string(Tag::SeriesNumber);
  header.description = image.string(Tag::SeriesDescription);
  if (header.description.empty()) {
    header.description = image.string(Tag::Modality);
  }
  header.encoding = encodingOf(image.string(Tag::SpecificCharacterSet));
  header.isLocalizer = image.string(Tag::ImageType).find("LOCALIZER") != std::string::npos;
  if (!image.items(Tag::ModalityLUTSequence).empty()) {
    header.warnings.emplace_back("Its modality lookup table is not applied to its values.");
  }
}

} // namespace

FileHeader readHeader(const std::string& path) {
  FileHeader header;
  header.path = path;
  const Index length = lengthOfFile(path);
  std::ifstream stream(path, std::ios::binary);
  std::string start(std::min(length, preambleBytes), '\0');
  stream.read(start.data(), static_cast<Index>(start.size())).seekg(0);
  if (!hasPreamble(start) && !beginsWithAttribute(start)) {
    return header;
  }

  limitJobTo(static_cast<double>(length));
  gdcm::Reader reader;
  reader.SetStream(stream);
  const bool isParsed = reader.ReadUpToTag(gdcmTag(Tag::PixelData), {gdcmTag(Tag::PixelData)});
  const gdcm::File& file = reader.GetFile();
  const Attributes image(file.GetDataSet());
  const bool hasRows = !image.bytes(Tag::Rows).empty();
  if (isMeantToHaveNoImage(file) && !(hasRows && stream.good())) {
    header.content = FileHeader::Content::NoImage;
    return header;
  }
  if (!isParsed || !hasRows) {
    throw Error("It is cut short or damaged, or holds no image.");
  }

  header.content = FileHeader::Content::Image;
  identify(image, header);
  header.isEncapsulated = file.GetHeader().GetDataSetTransferSyntax().IsEncapsulated();
  header.bytesFromPixelsOn = stream.good() ? length - stream.tellg() : 0;
  try {
    header.format = formatOf(image);
    checkPixelsFit(header, file);
    header.slices = slicesOf(file.GetDataSet(), header.format, header.warnings);
  } catch (const Error& error) {
    header.fault = error.what();
  }
  return header;
}

} // namespace eikonal::filters::dicom
