#pragma once

#include <string>
#include <string_view>

namespace eikonal::filters {

/// The last block of a DEFLATE stream (RFC 1951), which holds nothing.
inline constexpr std::string_view finalDeflateBlock{"\x03\x00", 2};

/// Compresses bytes into DEFLATE blocks that refer to nothing before them, end on a whole byte and
/// do not end the stream. So any number of results, and then finalDeflateBlock, are one stream.
std::string deflateBlocks(std::string_view bytes);

} // namespace eikonal::filters
