#include "Filters/Files/ChildProcess.h"
#include "Filters/Files/Paths.h"
#include "Filters/Files/StoredVoxels.h"
#include "Filters/MetaImage/MetaIO.h"
#include "Filters/MetaImage/MetaImage.h"

#include <vtksys/SystemTools.hxx>

#include <iterator>

namespace eikonal::filters::metaimage {
namespace {

using Strings = vtksys::SystemTools;

/// A header, and the stream that stands after it.
class Header : public io::MetaImage {
public:
  explicit Header(const std::string& path) : path_(path), file_(path, std::ios::binary) {
    if (!ReadStream(0, &file_, false) || NDims() < 1) {
      throw Error("Its header is cut short or damaged: it needs NDims, DimSize, ElementType and ",
                  "then ElementDataFile. Check that its ending names its format.");
    }
    if (NDims() > 4) {
      throw Error("It has ", NDims(), " axes. Three of space and one of time can be read.");
    }
    if (has("BinaryData") && !BinaryData()) {
      throw Error("Its voxels are text. Save it as binary.");
    }
  }

  StoredContents contents() {
    StoredContents contents;
    contents.layout = layout();
    contents.layout.fill(contents.header);
    place(contents.header);
    if (NDims() == 4) {
      contents.header.setEvenTimes(DimSize(3), Offset(3), ElementSpacing(3));
    }
    contents.files = dataFiles();
    return contents;
  }

private:
  const io::MET_FieldRecordType* field(const char* name) {
    const io::MET_FieldRecordType* record = io::MET_GetFieldRecord(name, &m_Fields);
    return record != nullptr && record->defined ? record : nullptr;
  }
  bool has(const char* name) { return field(name) != nullptr; }

  /// MetaIO's own accessors lose the words that it does not know.
  std::string words(const char* name) {
    return has(name) ? reinterpret_cast<const char*>(field(name)->value) : "";
  }

  /// Not all versions of MetaIO look for the unit.
  void M_SetupReadFields() override {
    MetaImage::M_SetupReadFields();
    if (io::MET_GetFieldRecord("DistanceUnits", &m_Fields) == nullptr) {
      m_Fields.push_back(new io::MET_FieldRecordType);
      io::MET_InitReadField(m_Fields.back(), "DistanceUnits", io::MET_STRING, false);
    }
  }

  VoxelLayout layout() {
    VoxelLayout layout{{{VoxelLayout::Component, ElementNumberOfChannels()}}};
    for (int axis = 0; axis < NDims(); ++axis) {
      layout.axes.push_back({static_cast<VoxelLayout::Role>(axis), DimSize(axis)});
    }
    // Old files name the type of a voxel with channels as an array.
    const bool isArray =
        ElementType() >= io::MET_CHAR_ARRAY && ElementType() <= io::MET_DOUBLE_ARRAY;
    const int scalar = ElementType() - (isArray ? io::MET_CHAR_ARRAY - io::MET_CHAR : 0);
    const auto* type = std::find_if(valueTypes.begin(), valueTypes.end(),
                                    [&](const auto& pair) { return pair.first == scalar; });
    if (type == valueTypes.end()) {
      throw Error("Its type, \"", words("ElementType"), "\", is not supported.");
    }
    layout.valueType = type->second;
    layout.swapped = BinaryDataByteOrderMSB() != isBigEndian();
    return layout;
  }

  void place(ScanHeader& header) {
    const bool hasMatrix = has("TransformMatrix") || has("Orientation") || has("Rotation");
    const int axes = std::min(NDims(), 3);
    Affine directions;
    Affine spacing;
    for (int axis = 0; axis < axes; ++axis) {
      for (int row = 0; hasMatrix && row < axes; ++row) {
        directions.columns[axis][row] = TransformMatrix(axis, row);
      }
      directions.offset[axis] = Offset(axis);
      spacing.columns[axis][axis] = ElementSpacing(axis);
    }
    header.place(directions.after(spacing), "LPS");
    header.lengthUnit = header.recogniseLengthUnit(words("DistanceUnits"));
    if (!hasMatrix) {
      header.warnOfNoOrientation();
    } else if (axes == 3 && directions.columns == Affine().columns &&
               words("AnatomicalOrientation") == "???") {
      // VTK's writer puts these two, whatever the image's orientation.
      header.warnOfNoOrientation(" If ParaView saved it, the orientation was lost then.");
    }
  }

  /// How many files there are if each holds so many of the axes.
  Index filesOfDimension(int dimension) {
    double count = 1;
    for (int axis = std::clamp(dimension, 0, NDims()); axis < NDims(); ++axis) {
      count *= DimSize(axis);
    }
    return static_cast<Index>(std::min(count, 0x1p62));
  }

  /// After "LIST", or "LIST 2D", each line has a name.
  std::vector<std::string> listedNames(const std::string& setting) {
    const int dimension = std::atoi(setting.c_str());
    const Index needed = filesOfDimension(dimension > 0 ? dimension : NDims() - 1);
    std::vector<std::string> names;
    for (std::string line; static_cast<Index>(names.size()) < needed;) {
      if (!std::getline(file_ >> std::ws, line)) {
        throw Error("It is cut short: it lists ", names.size(), " of its ", needed, " data files.");
      }
      names.push_back(line.substr(0, line.find_last_not_of(" \t\r") + 1));
    }
    return names;
  }

  /// A pattern, and then perhaps the first number, the last and the step.
  std::vector<std::string> numberedNames(const std::string& setting) {
    const std::size_t end = std::min(setting.find(' ', setting.find('%')), setting.size());
    std::istringstream words(setting.substr(end));
    const std::vector<Index> numbers{std::istream_iterator<int>(words), {}};
    const Index count = filesOfDimension(NDims() - 1);
    const Index first = numbers.empty() ? 1 : numbers[0];
    const Index step = numbers.size() > 2 ? numbers[2] : 1;
    if (numbers.size() > 1 && (step == 0 || (numbers[1] - first) / step + 1 != count)) {
      throw Error("Its header is damaged: \"", setting, "\" does not name ", count, " files.");
    }
    std::vector<std::string> names;
    for (Index n = 0; n < count; ++n) {
      names.push_back(numberedName(setting.substr(0, end), first + n * step));
    }
    return names;
  }

  std::vector<DataFile> dataFiles() {
    const auto fileAt = [&](const std::string& path, Index start) -> DataFile {
      start = HeaderSize() > 0 ? HeaderSize() : start;
      if (CompressedData()) {
        return {path, start, 0, Compression::Zlib};
      }
      return {path, start, HeaderSize() < 0 ? DataFile::atTheEnd : 0, Compression::None};
    };
    const std::string setting = ElementDataFileName();
    if (Strings::UpperCase(setting) == "LOCAL") {
      return {
          fileAt(path_, file_.good() ? static_cast<Index>(file_.tellg()) : lengthOfFile(path_))};
    }
    std::vector<std::string> names{setting};
    if (setting == "LIST" || Strings::StringStartsWith(setting, "LIST ")) {
      names = listedNames(setting.substr(4));
    } else if (setting.find('%') != std::string::npos &&
               !Strings::FileExists(besideHeader(path_, setting))) {
      names = numberedNames(setting);
    }
    std::vector<DataFile> files(names.size());
    std::transform(names.begin(), names.end(), files.begin(),
                   [&](const std::string& name) { return fileAt(besideHeader(path_, name), 0); });
    return files;
  }

  std::string path_;
  std::ifstream file_;
};

} // namespace

std::unique_ptr<InputScan> open(const std::string& path) {
  return std::make_unique<StoredScan>(
      path, computeInChild<StoredContents>([&] { return Header(path).contents(); }));
}

} // namespace eikonal::filters::metaimage
