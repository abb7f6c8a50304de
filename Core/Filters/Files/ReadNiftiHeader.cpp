#include "Core/Filters/Files/NiftiFields.h"
#include "Core/Filters/Files/NiftiHeader.h"

#include <cmath>
#include <limits>

namespace eikonal::filters::nifti {
namespace {

VoxelType checkedType(int code) {
  if (const std::optional<VoxelType> type = voxelTypeOfCode(code)) {
    return *type;
  }
  throw Error("Its data type, ", code, ", is not supported. Save it with integers of 8 to 64 bits ",
              "or floats of 32 or 64.");
}

/// The number of dimensions, and then the size of all seven.
std::array<Index, 8> checkedSizes(const Fields& fields) {
  std::array<Index, 8> sizes{fields.dim[0], 1, 1, 1, 1, 1, 1, 1};
  if (sizes[0] < 1 || sizes[0] > 7) {
    throw Error("Its header is damaged: it claims ", sizes[0], " dimensions.");
  }
  for (int n = 1; n <= sizes[0]; ++n) {
    sizes[n] = fields.dim[n];
    if (sizes[n] < 1 || sizes[n] > std::numeric_limits<int>::max()) {
      throw Error("Its header is damaged: it claims ", sizes[n], " voxels on axis ", n, ".");
    }
  }
  if (sizes[6] > 1 || sizes[7] > 1) {
    throw Error("It has a sixth or seventh axis, as CIFTI matrices do. Only images can be read: ",
                "three axes of space, one of time and one of vector components.");
  }
  return sizes;
}

double positiveOrOne(double length) {
  return std::isnormal(length) ? std::abs(length) : 1;
}

/// The standard's placement for a file with neither form.
Affine spacingOnly(const Fields& fields) {
  Affine affine;
  for (int axis = 0; axis < 3; ++axis) {
    affine.columns[axis][axis] = positiveOrOne(fields.pixdim[axis + 1]);
  }
  return affine;
}

Affine qformOf(const Fields& fields) {
  const double squared = dot(fields.quatern, fields.quatern);
  constexpr double rounding = 1e-7; // A half turn leaves so much, as in the reference library.
  const bool isHalfTurn = !(1 - squared > rounding);
  const double a = isHalfTurn ? 0 : std::sqrt(1 - squared);
  const auto [b, c, d] = isHalfTurn ? unit(fields.quatern) : fields.quatern;
  Affine rigid{{{{a * a + b * b - c * c - d * d, 2 * (b * c + a * d), 2 * (b * d - a * c)},
                 {2 * (b * c - a * d), a * a + c * c - b * b - d * d, 2 * (c * d + a * b)},
                 {2 * (b * d + a * c), 2 * (c * d - a * b), a * a + d * d - b * b - c * c}}},
               fields.qoffset};
  rigid.columns[2] = scaled(rigid.columns[2], fields.pixdim[0] < 0 ? -1 : 1);
  return rigid.after(spacingOnly(fields));
}

Affine sformOf(const Fields& fields, const std::array<Index, 3>& size) {
  const auto column = [&](int n) {
    return Point{fields.srow[n], fields.srow[4 + n], fields.srow[8 + n]};
  };
  Affine affine{{column(0), column(1), column(2)}, column(3)};
  // Some programs leave the third axis of a flat image at zero.
  return size[2] == 1 && affine.columns[2] == Point{} ? affine.completed(2) : affine;
}

void place(const Fields& fields, StoredHeader& stored) {
  Header& header = stored.header;
  Space& space = header.space;
  const Affine qform = qformOf(fields);
  const Affine sform = sformOf(fields, header.size);
  space.qformCode = qform.isInvertible() ? std::max(fields.qformCode, 0) : 0;
  space.sformCode = sform.isInvertible() ? std::max(fields.sformCode, 0) : 0;

  if (space.sformCode > 0) {
    header.voxelToWorld = sform;
    space.worldToQForm = space.qformCode > 0 ? qform.after(sform.inverse()) : Affine();
  } else if (space.qformCode > 0) {
    header.voxelToWorld = qform;
    if (fields.sformCode > 0) {
      stored.warnings.emplace_back("Its sform is flat or not finite, so its qform places it.");
    }
  } else if (fields.sformCode > 0 || fields.qformCode > 0) {
    throw Error("Its sform or qform is flat or not finite, so its voxels have no place. ",
                "Mend the header, or set both form codes to 0.");
  } else {
    header.voxelToWorld = spacingOnly(fields);
  }
}

} // namespace

StoredHeader readHeader(const std::vector<char>& start) {
  const Fields fields = Fields::of(start);
  StoredHeader stored;
  stored.swapped = fields.swapped;
  Header& header = stored.header;
  const std::array<Index, 8> sizes = checkedSizes(fields);
  header.size = {sizes[1], sizes[2], sizes[3]};
  header.steps = sizes[4];
  header.planes = sizes[5];
  header.type = checkedType(fields.datatype);
  header.space.dimensions = header.planes > 1 ? 5 : std::min(static_cast<int>(sizes[0]), 3);

  constexpr double beyondAnyFile = 0x1p62;
  if (!(fields.voxOffset >= 0 && fields.voxOffset < beyondAnyFile)) {
    throw Error("Its header is damaged: the voxels have no valid offset.");
  }
  stored.voxelOffset = std::max<Index>(static_cast<Index>(fields.voxOffset), fields.byteCount());

  if (std::isnormal(fields.sclSlope) && !header.type.isColour()) {
    header.slope = fields.sclSlope;
    header.intercept = std::isfinite(fields.sclInter) ? fields.sclInter : 0;
  }
  header.timeStep = positiveOrOne(fields.pixdim[4]);
  header.firstTime = fields.toffset;
  header.space.units = fields.xyztUnits & (Space::lengthBits | Space::timeBits);
  place(fields, stored);
  return stored;
}

ScanHeader StoredHeader::scan() const {
  ScanHeader scan;
  scan.size = header.size;
  scan.valueType = static_cast<int>(header.scaledType());
  scan.setComponents(header.type.components * header.planes);
  scan.isOriented = header.space.sformCode > 0 || header.space.qformCode > 0;
  scan.voxelToWorld = header.voxelToWorld;
  scan.setEvenTimes(header.steps, header.firstTime, header.timeStep);
  scan.lengthUnit = header.space.lengthUnit();
  scan.timeUnit = header.space.timeUnit();
  scan.warnings = warnings;
  return scan;
}

} // namespace eikonal::filters::nifti
