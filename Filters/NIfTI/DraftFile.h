#pragma once

#include "Core/Grid/Grid.h"

#include <filesystem>

struct gzFile_s;

namespace eikonal::filters::nifti {

/// A file that is written under another name, and takes its own only once it is whole and on the
/// disk. Until then an earlier file of that name is untouched. A draft that is dropped is deleted.
class DraftFile {
public:
  /// Throws Error if the file cannot be made, or an earlier one may not be replaced.
  DraftFile(const std::filesystem::path& path, bool gzip);
  ~DraftFile();
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;

  void write(const char* bytes, Index count);
  void publish();

private:
  void discard();

  std::filesystem::path path_;
  std::filesystem::path draft_;
  int descriptor_ = -1;
  gzFile_s* stream_ = nullptr;
};

} // namespace eikonal::filters::nifti
