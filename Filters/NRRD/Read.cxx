#include "Filters/Files/ChildProcess.h"
#include "Filters/Files/Paths.h"
#include "Filters/Files/StoredVoxels.h"
#include "Filters/NRRD/Nrrd.h"
#include "Filters/NRRD/Teem.h"

#include <vtkDataArray.h>

namespace eikonal::filters::nrrd {
namespace {

NrrdIoState* newReadingState() {
  NrrdIoState* state = nrrdIoStateNew();
  state->endian = airEndianLittle; // Some programs leave it out, against the standard.
  return state;
}

std::vector<std::string> detachedPaths(const std::string& path, NrrdIoState& state) {
  std::vector<std::string> paths;
  const bool isDetached = state.dataFNFormat != nullptr || state.dataFNArr->len > 0;
  for (Index n = 0; isDetached && n < _nrrdDataFNNumber(&state); ++n) {
    paths.push_back(besideHeader(
        path, state.dataFNFormat == nullptr
                  ? state.dataFN[n]
                  : numberedName(state.dataFNFormat, state.dataFNMin + n * state.dataFNStep)));
  }
  return paths;
}

/// Where a file's stream begins, after any lines that the header says to skip.
Index startAfterLines(const std::string& path, NrrdIoState& state) {
  std::FILE* file = std::fopen(path.c_str(), "rb");
  if (file == nullptr || nrrdLineSkip(file, &state) != 0) {
    throw Error("Its data file \"", path, "\" is cut short. Copy or download it again.");
  }
  const Index start = std::ftell(file);
  std::fclose(file);
  return start;
}

/// None if only Teem can decode the voxels.
std::vector<DataFile> dataFilesOf(const std::string& path, NrrdIoState& state) {
  const bool isRaw = state.encoding == nrrdEncodingRaw;
  const Compression compression = isRaw ? Compression::None : Compression::Zlib;
  std::vector<DataFile> files;
  for (const std::string& detached : detachedPaths(path, state)) {
    const Index skip = state.dataFSkip != nullptr ? state.dataFSkip[files.size()] : state.byteSkip;
    files.push_back({detached, startAfterLines(detached, state), skip, compression});
  }
  if (files.empty()) {
    // Teem has skipped the lines, and of data that is not compressed the bytes too.
    files.push_back({path, std::ftell(state.dataFile), isRaw ? 0 : state.byteSkip, compression});
  }
  const bool canSeek = std::all_of(files.begin(), files.end(), [&](const DataFile& file) {
    return file.skip >= (isRaw ? DataFile::atTheEnd : 0);
  });
  return canSeek && (isRaw || state.encoding == nrrdEncodingGzip) ? files : std::vector<DataFile>();
}

StoredContents readContents(const std::string& path) {
  Nrrd* nrrd = nrrdNew();
  NrrdIoState* state = newReadingState();
  state->skipData = 1;
  state->keepNrrdDataFileOpen = 1;
  if (nrrdLoad(nrrd, path.c_str(), state) != 0) {
    throw Error("It is cut short, its header breaks NRRD's rules, or a data file is missing: ",
                teemMessage(), ".");
  }
  StoredContents contents;
  contents.layout = interpretAxes(*nrrd, contents.header);
  const auto* type = std::find_if(valueTypes.begin(), valueTypes.end(),
                                  [&](const auto& pair) { return pair.first == nrrd->type; });
  if (type == valueTypes.end()) {
    throw Error("Its values are blocks of bytes, and not numbers.");
  }
  contents.layout.valueType = type->second;
  contents.layout.fill(contents.header);
  contents.files = dataFilesOf(path, *state);
  contents.layout.swapped = !contents.files.empty() && state->endian != airMyEndian();
  return contents;
}

/// Text, hex and bzip2 cannot be read in parts, so Teem decodes all of them each time.
class DecodedScan : public InputScan {
public:
  DecodedScan(std::string path, StoredContents contents)
      : path_(std::move(path)), layout_(std::move(contents.layout)) {
    header_ = std::move(contents.header);
  }

  vtkSmartPointer<vtkDataArray> read(const Selection& selection, Monitor& monitor) override {
    requireRoomFor(layout_.bytes());
    auto values = allocateArray(header_.valueType, header_.components, selection);
    const Index bytes = values->GetNumberOfValues() * values->GetDataTypeSize();
    const auto send = [&](Index /*job*/, Pipe& pipe) {
      limitJobTo(layout_.bytes());
      const auto selected = decode(selection);
      pipe.transferBytes(selected->GetVoidPointer(0), bytes);
    };
    const auto receive = [&](Index /*job*/, Pipe& pipe) {
      pipe.transferBytes(values->GetVoidPointer(0), bytes);
    };
    Jobs{1, send, receive}.run(monitor);
    return values;
  }

private:
  vtkSmartPointer<vtkDataArray> decode(const Selection& selection) const {
    Nrrd* nrrd = nrrdNew();
    if (nrrdLoad(nrrd, path_.c_str(), newReadingState()) != 0) {
      throw Error("It is cut short or damaged: ", teemMessage(), ".");
    }
    if (static_cast<double>(nrrdElementNumber(nrrd) * nrrdElementSize(nrrd)) != layout_.bytes()) {
      throw Error("It has changed since it was opened. Open it again.");
    }
    const auto copy = [&](Index offset, Index count, char* bytes) {
      std::copy_n(static_cast<const char*>(nrrd->data) + offset, count, bytes);
    };
    Monitor monitor;
    return readSelection(layout_, selection, copy, monitor);
  }

  std::string path_;
  VoxelLayout layout_;
};

} // namespace

std::string teemMessage() {
  std::istringstream lines(biffGetDone(NRRD));
  std::string field;
  std::string last;
  for (std::string line; std::getline(lines, line);) {
    last = line.substr(line.find(": ") == std::string::npos ? 0 : line.find(": ") + 2);
    field = last.rfind("trouble parsing", 0) == 0 && field.empty() ? last + ": " : field;
  }
  return field + last;
}

std::unique_ptr<InputScan> open(const std::string& path) {
  // Teem would take a picture or a table of numbers too.
  if (startOfFile(path, 4) != "NRRD") {
    throw Error("It does not begin with a NRRD header. Check that it was copied whole, and that ",
                "its ending names its format.");
  }
  auto contents = computeInChild<StoredContents>([&] { return readContents(path); });
  if (contents.files.empty()) {
    return std::make_unique<DecodedScan>(path, std::move(contents));
  }
  return std::make_unique<StoredScan>(path, contents);
}

} // namespace eikonal::filters::nrrd
