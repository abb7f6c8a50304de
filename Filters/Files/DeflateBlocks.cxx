// libdeflate writes only whole streams: it has nothing like zlib's Z_SYNC_FLUSH. A stream of one
// block can be reopened, though. Its first bit says that the block is the last, and is cleared. An
// empty stored block after it then fills up the last byte.

#include "Filters/Files/DeflateBlocks.h"

#include <libdeflate.h>

#include <memory>
#include <new>

namespace eikonal::filters {
namespace {

/// The next level takes half as long again, and saves 1% or less on scans and times.
constexpr int deflateLevel = 1;

/// At that level libdeflate ends a block after 8,192 matches of at least 4 bytes, so this fits one.
constexpr std::size_t bytesInBlock = 32768;

constexpr char finalBlockBit = 1;

/// What follows the three zero bits of an empty stored block's header, from the next whole byte on.
constexpr std::string_view emptyStoredLengths{"\x00\x00\xff\xff", 4};

class BlockCompressor {
public:
  BlockCompressor() {
    if (!compressor_ || !decompressor_) {
      throw std::bad_alloc();
    }
  }

  void append(std::string_view bytes, std::string& stream) {
    block_.resize(libdeflate_deflate_compress_bound(compressor_.get(), bytes.size()));
    block_.resize(libdeflate_deflate_compress(compressor_.get(), bytes.data(), bytes.size(),
                                              block_.data(), block_.size()));
    if ((block_.front() & finalBlockBit) == 0) { // Several blocks, whose last cannot be found.
      append(bytes.substr(0, bytes.size() / 2), stream);
      append(bytes.substr(bytes.size() / 2), stream);
      return;
    }
    block_.front() ^= finalBlockBit;
    if (!hasRoomForHeader(bytes.size())) {
      block_ += '\0';
    }
    stream.append(block_).append(emptyStoredLengths);
  }

private:
  /// Whether the block leaves three bits of its last byte unused. Unused bits are zero, but so may
  /// the block's last bits be. Then only decoding tells: without the room, the stored block's
  /// lengths are read a byte late, and fail their check.
  bool hasRoomForHeader(std::size_t plainBytes) {
    constexpr unsigned char lastThreeBits = 0xe0;
    if ((block_.back() & lastThreeBits) != 0) {
      return false;
    }
    const std::size_t size = block_.size();
    block_.append(emptyStoredLengths).append(finalDeflateBlock);
    decoded_.resize(plainBytes);
    const libdeflate_result result = libdeflate_deflate_decompress(
        decompressor_.get(), block_.data(), block_.size(), decoded_.data(), plainBytes, nullptr);
    block_.resize(size);
    return result == LIBDEFLATE_SUCCESS;
  }

  template <typename T>
  using Owner = std::unique_ptr<T, void (*)(T*)>;

  Owner<libdeflate_compressor> compressor_{libdeflate_alloc_compressor(deflateLevel),
                                           libdeflate_free_compressor};
  Owner<libdeflate_decompressor> decompressor_{libdeflate_alloc_decompressor(),
                                               libdeflate_free_decompressor};
  std::string block_;
  std::string decoded_;
};

} // namespace

std::string deflateBlocks(std::string_view bytes) {
  BlockCompressor compressor;
  std::string stream;
  stream.reserve(bytes.size());
  for (std::size_t first = 0; first < bytes.size(); first += bytesInBlock) {
    compressor.append(bytes.substr(first, bytesInBlock), stream);
  }
  return stream;
}

} // namespace eikonal::filters
