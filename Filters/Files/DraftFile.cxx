#include "Filters/Files/DraftFile.h"

#include "Core/Runtime/Error.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <random>
#include <unistd.h>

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
}

DraftFile::~DraftFile() {
  close(descriptor_);
  std::error_code ignored;
  fs::remove(draft_, ignored);
}

void DraftFile::startGzip() {
  gzip_.emplace([this](std::string_view bytes) { writeToDisk(bytes); });
}

void DraftFile::write(const char* bytes, Index count) {
  const std::string_view all(bytes, count);
  if (gzip_) {
    gzip_->write(all);
  } else {
    writeToDisk(all);
  }
}

void DraftFile::publish() {
  if (gzip_) {
    gzip_->finish();
  }
  if (fsync(descriptor_) != 0 || std::rename(draft_.c_str(), path_.c_str()) != 0) {
    throwSystemError(errno);
  }
}

void DraftFile::writeToDisk(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno != EINTR) {
      throwSystemError(errno);
    }
  }
}

} // namespace eikonal::filters
