#include "Filters/Files/StoredVoxels.h"

#include "Filters/Files/Paths.h"

#include <vtkDataArray.h>

namespace eikonal::filters {

StoredVoxels::StoredVoxels(VoxelLayout layout, std::vector<DataFile> files, std::string headerPath)
    : layout_(std::move(layout)), files_(std::move(files)), headerPath_(std::move(headerPath)),
      bytesInEach_(layout_.bytes() / static_cast<double>(files_.size())), verified_(files_.size()) {
  for (DataFile& file : files_) {
    try {
      checkLength(file);
    } catch (const Error& error) {
      throwAbout(file, error);
    }
  }
}

void StoredVoxels::checkLength(DataFile& file) const {
  const bool isRaw = file.compression == Compression::None;
  Index held = std::max<Index>(lengthOfFile(file.path) - file.start, 0);
  const double needed = static_cast<double>(std::max<Index>(file.skip, 0)) + bytesInEach_;
  if (needed > mostBytesIn(held, !isRaw)) {
    throwCutShort(file, held);
  }
  if (file.skip == DataFile::atTheEnd) {
    file.skip = held - static_cast<Index>(bytesInEach_);
  }
  // Such a file is refused anyway. Most likely it is damaged, which is the better thing to say.
  if (!isRaw && layout_.sizeOf(VoxelLayout::Step) > mostSteps) {
    Monitor monitor;
    ByteStream stream(file.path, file.start, file.compression);
    constexpr double quickToUnpack = 256e6;
    const auto enough = static_cast<Index>(std::min(needed, quickToUnpack));
    stream.seek(enough, monitor);
    if (held = stream.position(); held < enough) {
      throwCutShort(file, held);
    }
  }
}

vtkSmartPointer<vtkDataArray> StoredVoxels::read(const Selection& selection, Monitor& monitor) {
  const auto blamingOpenFile = [&](const auto& work) {
    try {
      work();
    } catch (const Error& error) {
      stream_.reset();
      throwAbout(files_[open_], error);
    }
  };
  const auto readBytes = [&](Index offset, Index count, char* bytes) {
    blamingOpenFile([&] { readAt(offset, count, bytes, monitor); });
  };
  auto values = readSelection(layout_, selection, readBytes, monitor);
  blamingOpenFile([&] { verifyOpenFile(monitor); });
  return values;
}

void StoredVoxels::readAt(Index offset, Index count, char* bytes, Monitor& monitor) {
  const auto share = static_cast<Index>(bytesInEach_);
  for (Index done = 0, part = 0; done < count; done += part) {
    const Index within = (offset + done) % share;
    part = std::min(count - done, share - within);
    open((offset + done) / share, monitor);
    stream_->seek(files_[open_].skip + within, monitor);
    if (stream_->read(bytes + done, part) < part) {
      throwCutShort(files_[open_], stream_->position());
    }
  }
}

void StoredVoxels::open(std::size_t file, Monitor& monitor) {
  if (!stream_ || file != open_) {
    verifyOpenFile(monitor);
    open_ = file;
    const DataFile& next = files_[file];
    stream_ = std::make_unique<ByteStream>(next.path, next.start, next.compression);
  }
}

void StoredVoxels::verifyOpenFile(Monitor& monitor) {
  const DataFile& file = files_[open_];
  if (!stream_ || verified_[open_] || file.compression == Compression::None) {
    return;
  }
  const Index end = file.skip + static_cast<Index>(bytesInEach_);
  stream_->finish(end, monitor);
  if (stream_->position() < end) {
    throwCutShort(file, stream_->position());
  }
  verified_[open_] = true;
}

void StoredVoxels::throwCutShort(const DataFile& file, Index held) const {
  const double needed = static_cast<double>(std::max<Index>(file.skip, 0)) + bytesInEach_;
  filters::throwCutShort({layout_.sizeOf(VoxelLayout::I), layout_.sizeOf(VoxelLayout::J),
                          layout_.sizeOf(VoxelLayout::K), layout_.sizeOf(VoxelLayout::Step)},
                         needed, held, files_.size() > 1);
}

void StoredVoxels::throwAbout(const DataFile& file, const Error& error) const {
  const bool isDetached = file.path != headerPath_;
  throw Error(isDetached ? text("Its data file \"", file.path, "\": ") : "", error.what());
}

} // namespace eikonal::filters
