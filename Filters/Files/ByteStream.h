#pragma once

#include "Core/Grid/Grid.h"
#include "Core/Runtime/Monitor.h"

#include <fstream>
#include <memory>
#include <vector>

namespace eikonal::filters {

enum class Compression {
  None,
  Zlib,   ///< With zlib's header or gzip's, and their checksum.
  Deflate ///< With neither.
};

/// The bytes of a file from some place on, unpacked. zlib's own gzread takes only gzip's header.
class ByteStream {
public:
  ByteStream(const std::string& path, Index start, Compression compression);
  ~ByteStream();

  Index position() const { return position_; }

  /// Reads up to `count` bytes, and returns how many there were. Throws Error for a damaged stream.
  Index read(char* bytes, Index count);

  /// Moves to the position, or to the end if that comes first. Going back unpacks from the start.
  void seek(Index position, Monitor& monitor);

  /// Unpacks to the end, where the checksum is. Throws Error if that lies far past `expected`.
  void finish(Index expected, Monitor& monitor);

private:
  struct Inflater;

  Index readFile(char* bytes, Index count);
  Index unpack(char* bytes, Index count);

  std::ifstream file_;
  Index start_;
  Index length_;
  Compression compression_;
  std::unique_ptr<Inflater> inflater_;
  Index position_ = 0;
};

} // namespace eikonal::filters
