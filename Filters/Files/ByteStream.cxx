#include "Filters/Files/ByteStream.h"

#include "Filters/Files/Paths.h"

#include <vtk_zlib.h>

#include <cerrno>
#include <cstring>

namespace eikonal::filters {

struct ByteStream::Inflater {
  explicit Inflater(Compression compression) {
    constexpr int eitherHeader = 32;
    const int window = compression == Compression::Zlib ? MAX_WBITS + eitherHeader : -MAX_WBITS;
    if (inflateInit2(&stream, window) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~Inflater() { inflateEnd(&stream); }
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;

  z_stream stream{};
  std::vector<char> packed = std::vector<char>(1 << 16);
  bool hasEnded = false;
};

ByteStream::ByteStream(const std::string& path, Index start, Compression compression)
    : start_(start), length_(std::max<Index>(lengthOfFile(path) - start, 0)),
      compression_(compression) {
  file_.open(path, std::ios::binary);
  file_.seekg(start_);
  if (compression_ != Compression::None) {
    inflater_ = std::make_unique<Inflater>(compression_);
  }
}

ByteStream::~ByteStream() = default;

Index ByteStream::read(char* bytes, Index count) {
  const Index held = inflater_ ? unpack(bytes, count) : readFile(bytes, count);
  position_ += held;
  return held;
}

void ByteStream::seek(Index position, Monitor& monitor) {
  if (!inflater_) {
    if (position != position_) {
      position_ = std::min(position, length_);
      file_.seekg(start_ + position_);
    }
    return;
  }
  if (position < position_) {
    inflater_ = std::make_unique<Inflater>(compression_);
    position_ = 0;
    file_.seekg(start_);
  }
  constexpr Index bytesBetweenPolls = 1 << 18;
  std::vector<char> skipped(std::min(position - position_, bytesBetweenPolls));
  while (position_ < position &&
         read(skipped.data(), std::min(position - position_, bytesBetweenPolls)) > 0) {
    monitor.poll();
  }
}

void ByteStream::finish(Index expected, Monitor& monitor) {
  constexpr Index mostSurplusBytes = 64'000'000; // A tenth of a second's work.
  seek(expected + mostSurplusBytes, monitor);
  if (position_ == expected + mostSurplusBytes) {
    throw Error("It is damaged: its compressed stream expands to far more than its header says.");
  }
}

Index ByteStream::readFile(char* bytes, Index count) {
  if (file_.read(bytes, count).bad()) {
    throw Error(std::strerror(errno), ". Check the disk that holds it.");
  }
  file_.clear();
  return file_.gcount();
}

Index ByteStream::unpack(char* bytes, Index count) {
  z_stream& stream = inflater_->stream;
  stream.next_out = reinterpret_cast<Bytef*>(bytes);
  stream.avail_out = static_cast<uInt>(count);
  while (stream.avail_out > 0) {
    if (stream.avail_in == 0) {
      std::vector<char>& packed = inflater_->packed;
      stream.next_in = reinterpret_cast<Bytef*>(packed.data());
      stream.avail_in = readFile(packed.data(), static_cast<Index>(packed.size()));
    }
    if (inflater_->hasEnded) {
      // A gzip file may have several members. Whatever else follows is padding.
      constexpr Bytef gzipMagic = 0x1f;
      if (compression_ == Compression::Deflate || stream.avail_in == 0 ||
          *stream.next_in != gzipMagic) {
        break;
      }
      inflateReset(&stream);
    }
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR) {
      throw Error("It is cut short: its compressed stream has no end. Copy or download it again.");
    }
    if (status != Z_OK && status != Z_STREAM_END) {
      throw Error("It is damaged: its compressed stream fails its checks. ",
                  "Copy or download it again.");
    }
    inflater_->hasEnded = status == Z_STREAM_END;
  }
  return count - stream.avail_out;
}

} // namespace eikonal::filters
