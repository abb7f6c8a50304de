#include "Filters/DICOM/Listing.h"

#include "Filters/Files/ChildProcess.h"

#include <vtksys/SystemTools.hxx>

#include <filesystem>

namespace eikonal::filters::dicom {
namespace {

namespace fs = std::filesystem;

/// A long study has some ten thousand. More is a whole archive or a home folder, picked by mistake.
constexpr std::size_t mostFiles = 200'000;
constexpr std::size_t mostSlices = 1'000'000;

std::vector<std::string> filesIn(const fs::path& folder, bool andBelow) {
  std::vector<std::string> paths;
  std::error_code error;
  fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                         error);
  for (; !error && entry != fs::end(entry); entry.increment(error)) {
    if (!andBelow) {
      entry.disable_recursion_pending();
    }
    // A link that leads nowhere is listed, so that its loss is told.
    if (std::error_code ignored; entry->is_regular_file(ignored) || !entry->exists(ignored)) {
      paths.push_back(entry->path());
    }
    if (paths.size() > mostFiles) {
      throw Error("Its folder has more than ", mostFiles, " files. Open that of one study.");
    }
  }
  if (error) {
    throw Error("Its folder cannot be listed: ", error.message(), ".");
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

} // namespace

bool namesFolder(const std::string& path) {
  return fs::is_directory(path) ||
         vtksys::SystemTools::UpperCase(fs::path(path).filename()) == "DICOMDIR";
}

std::vector<std::shared_ptr<const FileHeader>> readHeadersAround(const std::string& path) {
  const fs::path whole = fs::absolute(path);
  std::vector<std::string> paths =
      filesIn(fs::is_directory(path) ? whole : whole.parent_path(), namesFolder(path));
  if (!namesFolder(path)) {
    paths.erase(std::remove(paths.begin(), paths.end(), (whole.parent_path() / whole.filename())),
                paths.end());
    paths.insert(paths.begin(), whole);
  }

  std::vector<std::shared_ptr<const FileHeader>> headers;
  const auto send = [&](Index job, Pipe& pipe) {
    FileHeader header = readHeader(paths[job]);
    pipe.transfer(header);
  };
  std::size_t slices = 0;
  const auto receive = [&](Index job, Pipe& pipe) {
    auto header = std::make_shared<FileHeader>();
    try {
      pipe.transfer(*header);
    } catch (const JobFailure& failure) {
      *header = {};
      header->fault = failure.what();
    }
    if (slices += header->slices.size(); slices > mostSlices) {
      throw Error("Its folder has more than ", mostSlices, " slices. Put the series in its own.");
    }
    header->path = paths[job];
    headers.push_back(header);
  };
  Monitor monitor;
  Jobs{static_cast<Index>(paths.size()), send, receive}.run(monitor);
  return headers;
}

} // namespace eikonal::filters::dicom
