#pragma once

#include "Filters/Files/ByteStream.h"
#include "Filters/Files/VoxelLayout.h"

namespace eikonal::filters {

/// Where in a file its share of the voxels is.
struct DataFile {
  static constexpr Index atTheEnd = -1;

  std::string path;
  Index start = 0; ///< Where the stream begins in the file.
  Index skip = 0;  ///< The bytes of the unpacked stream before the voxels, or if raw, atTheEnd.
  Compression compression = Compression::None;

  template <typename Archive>
  void serialize(Archive& archive) {
    archive(path, start, skip, compression);
  }
};

/// Raw or compressed voxels in one file, or in equal shares in several. The libraries of NIfTI,
/// NRRD and MetaImage read only the whole of an image, and not all notice when it is cut short.
class StoredVoxels {
public:
  /// Throws Error unless the files could hold the voxels. Messages name any but `headerPath`.
  StoredVoxels(VoxelLayout layout, std::vector<DataFile> files, std::string headerPath);

  /// The first call that needs a compressed file unpacks it to its end, since only there does its
  /// checksum show damage.
  vtkSmartPointer<vtkDataArray> read(const Selection& selection, Monitor& monitor);

private:
  void checkLength(DataFile& file) const;
  void readAt(Index offset, Index count, char* bytes, Monitor& monitor);
  void open(std::size_t file, Monitor& monitor);
  void verifyOpenFile(Monitor& monitor);
  [[noreturn]] void throwCutShort(const DataFile& file, Index held) const;
  [[noreturn]] void throwAbout(const DataFile& file, const Error& error) const;

  VoxelLayout layout_;
  std::vector<DataFile> files_;
  std::string headerPath_;
  double bytesInEach_;
  std::vector<bool> verified_;
  std::size_t open_ = 0;
  std::unique_ptr<ByteStream> stream_;
};

/// All that a header says about a scan whose values are as they are stored.
struct StoredContents {
  ScanHeader header;
  VoxelLayout layout;
  std::vector<DataFile> files;

  template <typename Archive>
  void serialize(Archive& archive) {
    archive(header, layout, files);
  }
};

class StoredScan : public InputScan {
public:
  StoredScan(const std::string& path, const StoredContents& contents)
      : voxels_(contents.layout, contents.files, path) {
    header_ = contents.header;
  }

  vtkSmartPointer<vtkDataArray> read(const Selection& selection, Monitor& monitor) override {
    return voxels_.read(selection, monitor);
  }

private:
  StoredVoxels voxels_;
};

} // namespace eikonal::filters
