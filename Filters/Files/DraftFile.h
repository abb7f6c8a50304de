#pragma once

#include "Core/Grid/Grid.h"
#include "Filters/Files/GzipStream.h"

#include <filesystem>
#include <optional>

namespace eikonal::filters {

/// A file that is written under another name, and takes its own only once it is whole and on the
/// disk. Until then an earlier file of that name is untouched. A draft that is dropped is deleted.
class DraftFile {
public:
  /// Throws Error if the file cannot be made, or an earlier one may not be replaced.
  explicit DraftFile(const std::filesystem::path& path);
  ~DraftFile();
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;

  /// What is written from here on is packed with gzip.
  void startGzip();
  void write(const char* bytes, Index count);
  void write(const std::string& bytes) { write(bytes.data(), static_cast<Index>(bytes.size())); }
  void publish();

private:
  void writeToDisk(std::string_view bytes);

  std::filesystem::path path_;
  std::filesystem::path draft_;
  int descriptor_ = -1;
  std::optional<GzipStream> gzip_;
};

} // namespace eikonal::filters
