#include "Core/Filters/Files/NiftiFields.h"

#include "Core/Runtime/Error.h"

#include <algorithm>
#include <cstring>
#include <string_view>

namespace eikonal::filters::nifti {
namespace {

struct Signature {
  std::int32_t headerSize;
  std::string_view magic;
  int magicAt;
};

Signature signatureOf(int version) {
  using namespace std::string_view_literals;
  return version == 1 ? Signature{348, "n+1\0"sv, 344}
                      : Signature{Fields::mostBytes, "n+2\0\r\n\032\n"sv, 4};
}

/// Calls `visit(stored, offset, field)`, where `stored` has the type of the field in the file.
template <typename AnyFields, typename Visit>
void forEachField(AnyFields& fields, Visit visit) {
  const auto each = [&](auto inVersion1, int at1, auto inVersion2, int at2, auto* values,
                        int count = 1) {
    for (int n = 0; n < count; ++n) {
      if (fields.version == 1) {
        visit(inVersion1, at1 + n * sizeof(inVersion1), values[n]);
      } else {
        visit(inVersion2, at2 + n * sizeof(inVersion2), values[n]);
      }
    }
  };
  constexpr std::int16_t int16 = 0;
  constexpr std::int32_t int32 = 0;
  constexpr std::int64_t int64 = 0;
  each(int16, 40, int64, 16, fields.dim.data(), 8);
  each(int16, 68, int32, 504, &fields.intentCode);
  each(int16, 70, int16, 12, &fields.datatype);
  each(int16, 72, int16, 14, &fields.bitpix);
  each(0.0F, 76, 0.0, 104, fields.pixdim.data(), 8);
  each(0.0F, 108, int64, 168, &fields.voxOffset);
  each(0.0F, 112, 0.0, 176, &fields.sclSlope);
  each(0.0F, 116, 0.0, 184, &fields.sclInter);
  each(std::uint8_t{}, 123, int32, 500, &fields.xyztUnits);
  each(0.0F, 136, 0.0, 216, &fields.toffset);
  each(int16, 252, int32, 344, &fields.qformCode);
  each(int16, 254, int32, 348, &fields.sformCode);
  each(0.0F, 256, 0.0, 352, fields.quatern.data(), 3);
  each(0.0F, 268, 0.0, 376, fields.qoffset.data(), 3);
  each(0.0F, 280, 0.0, 400, fields.srow.data(), 12);
}

template <typename Number>
Number numberAt(const std::vector<char>& bytes, std::size_t offset, bool swapped) {
  std::array<char, sizeof(Number)> field{};
  std::copy_n(&bytes[offset], field.size(), field.begin());
  if (swapped) {
    std::reverse(field.begin(), field.end());
  }
  Number number{};
  std::memcpy(&number, field.data(), field.size());
  return number;
}

/// Finds the version and the byte order.
Fields identify(const std::vector<char>& start) {
  for (const int version : {1, 2}) {
    const Signature signature = signatureOf(version);
    for (const bool swapped : {false, true}) {
      if (start.size() < 4 || numberAt<std::int32_t>(start, 0, swapped) != signature.headerSize) {
        continue;
      }
      if (static_cast<int>(start.size()) < signature.headerSize) {
        throw Error("It is cut short within its header. Copy or download it again.");
      }
      if (std::memcmp(&start[signature.magicAt], signature.magic.data(), 4) != 0) {
        throw Error("It is damaged, or is half of a .hdr and .img pair. Convert a pair to a ",
                    "single .nii file.");
      }
      return {version, swapped};
    }
  }
  throw Error(start.empty() ? "It is empty." : "It does not begin with a NIfTI header.",
              " Check that it was copied whole, and that its ending names its format.");
}

} // namespace

Fields Fields::of(const std::vector<char>& start) {
  Fields fields = identify(start);
  forEachField(fields, [&](auto stored, std::size_t offset, auto& field) {
    field = numberAt<decltype(stored)>(start, offset, fields.swapped);
  });
  return fields;
}

int Fields::byteCount() const {
  return signatureOf(version).headerSize + 4;
}

std::vector<char> Fields::bytes() const {
  const Signature signature = signatureOf(version);
  std::vector<char> bytes(byteCount());
  std::memcpy(bytes.data(), &signature.headerSize, sizeof(signature.headerSize));
  std::copy(signature.magic.begin(), signature.magic.end(), &bytes[signature.magicAt]);
  forEachField(*this, [&](auto stored, std::size_t offset, auto field) {
    stored = static_cast<decltype(stored)>(field);
    std::memcpy(&bytes[offset], &stored, sizeof(stored));
  });
  return bytes;
}

} // namespace eikonal::filters::nifti
