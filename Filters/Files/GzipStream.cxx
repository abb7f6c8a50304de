#include "Filters/Files/GzipStream.h"

#include "Core/Runtime/Threads.h"
#include "Filters/Files/DeflateBlocks.h"

#include <libdeflate.h>

#include <utility>

namespace eikonal::filters {
namespace {

/// A few milliseconds' work, beside which setting a compressor up costs little.
constexpr std::size_t bytesInJob = 1 << 18;

/// Enough to even the threads' loads out, and few enough that an abort is heard soon.
constexpr std::size_t jobsForThread = 8;

/// RFC 1952's, with no name and no date, for the fastest level and an unknown system.
constexpr std::string_view gzipHeader{"\x1f\x8b\x08\x00\x00\x00\x00\x00\x04\xff", 10};

std::string littleEndian(std::uint32_t number) {
  std::string bytes;
  for (int shift = 0; shift < 32; shift += 8) {
    bytes += static_cast<char>(number >> shift);
  }
  return bytes;
}

} // namespace

GzipStream::GzipStream(Sink sink)
    : sink_(std::move(sink)),
      bytesInBatch_(bytesInJob * jobsForThread * threadCount()), compressed_{
                                                                     std::string(gzipHeader)} {
  batch_.reserve(bytesInBatch_);
}

void GzipStream::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::string_view part = bytes.substr(0, bytesInBatch_ - batch_.size());
    batch_.append(part);
    bytes.remove_prefix(part.size());
    if (batch_.size() == bytesInBatch_) {
      compressBatch();
    }
  }
}

void GzipStream::finish() {
  compressBatch();
  flushCompressed();
  sink_(std::string(finalDeflateBlock) + littleEndian(checksum_) + littleEndian(length_));
}

void GzipStream::compressBatch() {
  const std::string_view batch = batch_;
  std::vector<std::string> next((batch.size() + bytesInJob - 1) / bytesInJob);
  eikonal::runJobs(1 + static_cast<Index>(next.size()), [&](Index job) {
    if (job == 0) {
      flushCompressed();
      checksum_ = libdeflate_crc32(checksum_, batch.data(), batch.size());
    } else {
      next[job - 1] = deflateBlocks(batch.substr((job - 1) * bytesInJob, bytesInJob));
    }
  });
  compressed_ = std::move(next);
  length_ += static_cast<std::uint32_t>(batch.size());
  batch_.clear();
}

void GzipStream::flushCompressed() {
  for (const std::string& bytes : std::exchange(compressed_, {})) {
    sink_(bytes);
  }
}

} // namespace eikonal::filters
