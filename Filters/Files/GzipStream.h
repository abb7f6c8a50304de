#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace eikonal::filters {

/// Compresses on all threads, to the same bytes for any number of them. The result is one gzip
/// member, since some readers, such as pynrrd, take no more than the first.
class GzipStream {
public:
  /// Takes the compressed bytes in order. It is called on any thread, but on one at a time.
  using Sink = std::function<void(std::string_view)>;

  explicit GzipStream(Sink sink);

  void write(std::string_view bytes);

  /// Passes on all that is held, and ends the stream.
  void finish();

private:
  void compressBatch();
  void flushCompressed();

  Sink sink_;
  std::size_t bytesInBatch_;
  std::string batch_;
  std::vector<std::string> compressed_; ///< The sink gets these while the next batch is compressed.
  std::uint32_t checksum_ = 0;
  std::uint32_t length_ = 0; ///< Modulo 2^32, as gzip has it.
};

} // namespace eikonal::filters
