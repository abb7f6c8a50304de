#include "Filters/Files/DraftFile.h"

#include "Core/Runtime/Error.h"

#include <vtk_zlib.h>

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <random>
#include <unistd.h>
#include <utility>

namespace eikonal::filters {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void throwSystemError(int number) {
  throw Error(std::strerror(number),
              ". Check that its folder exists, may be written and has room.");
}

} // namespace

DraftFile::DraftFile(const fs::path& path) : path_(path) {
  std::error_code ignored;
  const fs::file_status earlier = fs::status(path, ignored);
  if (fs::exists(earlier)) {
    if (!fs::is_regular_file(earlier) || access(path.c_str(), W_OK) != 0) {
      throw Error("That name belongs to a folder, or to a read-only file. Choose another.");
    }
    path_ = fs::canonical(path); // A link stays a link.
  }
  draft_ = path_.parent_path() / text(".eikonal-", std::random_device()(), ".part");
  descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) {
    throwSystemError(errno);
  }
  if (fs::exists(earlier)) {
    fs::permissions(draft_, earlier.permissions(), ignored);
  }
  openStream("wbTe");
}

void DraftFile::startGzip() {
  if (gzclose(std::exchange(stream_, nullptr)) != Z_OK) {
    throwSystemError(errno);
  }
  openStream("ab1e"); // The fastest level packs scans nearly as well as the default does.
}

void DraftFile::openStream(const char* mode) {
  stream_ = gzopen(draft_.c_str(), mode);
  if (stream_ == nullptr) {
    const int number = errno;
    discard();
    throwSystemError(number);
  }
  gzbuffer(stream_, 1U << 17);
}

DraftFile::~DraftFile() {
  discard();
}

void DraftFile::write(const char* bytes, Index count) {
  if (static_cast<Index>(gzfwrite(bytes, 1, count, stream_)) != count) {
    throwSystemError(errno);
  }
}

void DraftFile::publish() {
  if (gzclose(std::exchange(stream_, nullptr)) != Z_OK || fsync(descriptor_) != 0 ||
      std::rename(draft_.c_str(), path_.c_str()) != 0) {
    throwSystemError(errno);
  }
}

void DraftFile::discard() {
  if (stream_ != nullptr) {
    gzclose(stream_);
  }
  close(std::exchange(descriptor_, -1));
  std::error_code ignored;
  fs::remove(draft_, ignored);
}

} // namespace eikonal::filters
