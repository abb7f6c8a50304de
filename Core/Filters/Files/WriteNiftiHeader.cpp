#include "Core/Filters/Files/NiftiFields.h"
#include "Core/Filters/Files/NiftiHeader.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <limits>

namespace eikonal::filters::nifti {
namespace {

constexpr Index longestAxisOfVersion1 = std::numeric_limits<std::int16_t>::max();

bool fitsShorts(const Header& header) {
  return std::max({header.size[0], header.size[1], header.size[2], header.steps, header.planes}) <=
         longestAxisOfVersion1;
}

/// Whether NIfTI-1's floats keep every voxel within a hundredth of its size of its place.
bool fitsFloats(const Affine& affine) {
  for (int axis = 0; axis < 3; ++axis) {
    const double length = affine.columnLength(axis);
    for (const double offset : affine.offset) {
      if (!std::isnormal(static_cast<float>(length)) ||
          std::abs(offset - static_cast<float>(offset)) > length / 100) {
        return false;
      }
    }
  }
  return true;
}

/// Whether the spacing alone gives this placement.
bool isSpacingOnly(const Affine& affine) {
  return affine.offset == Point{} && affine.normalised().columns == Affine().columns;
}

void setLayout(Fields& fields, const Header& header) {
  constexpr int vectorIntent = 1007;
  fields.voxOffset = fields.byteCount();
  fields.datatype = header.type.code;
  fields.bitpix = static_cast<int>(8 * header.type.bytes());
  fields.intentCode = header.planes > 1 ? vectorIntent : 0;
  fields.sclSlope = header.slope;
  fields.sclInter = header.intercept;
  fields.xyztUnits = header.space.units;

  fields.dim = {std::clamp(header.space.dimensions, 1, 3),
                header.size[0],
                header.size[1],
                header.size[2],
                header.steps,
                header.planes,
                1,
                1};
  for (Index n = 1; n <= 7; ++n) {
    fields.dim[0] = fields.dim[n] > 1 ? std::max(fields.dim[0], n) : fields.dim[0];
  }
  fields.pixdim.fill(1);
  fields.pixdim[4] = header.timeStep;
  fields.toffset = header.firstTime;
}

void setSpacing(Fields& fields, const Affine& affine) {
  for (int axis = 0; axis < 3; ++axis) {
    fields.pixdim[axis + 1] = affine.columnLength(axis);
  }
}

void setSForm(Fields& fields, const Affine& affine, int code) {
  fields.sformCode = code;
  for (int n = 0; n < 12; ++n) {
    fields.srow[n] = (n % 4 < 3 ? affine.columns[n % 4] : affine.offset)[n / 4];
  }
}

/// The last three parts of a rotation's unit quaternion, whose first is not negative.
Point quaternionOf(const std::array<Point, 3>& columns) {
  const auto& [x, y, z] = columns;
  // Each row is the quaternion times four times one of its parts. The longest rounds the least.
  const std::array<std::array<double, 4>, 4> products{{
      {1 + x[0] + y[1] + z[2], y[2] - z[1], z[0] - x[2], x[1] - y[0]},
      {y[2] - z[1], 1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2]},
      {z[0] - x[2], x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1]},
      {x[1] - y[0], z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2]},
  }};
  int longest = 0;
  for (int n = 1; n < 4; ++n) {
    longest = products[n][n] > products[longest][longest] ? n : longest;
  }
  const auto [a, b, c, d] = products[longest];
  return scaled({b, c, d}, (a < 0 ? -1 : 1) / std::sqrt(a * a + b * b + c * c + d * d));
}

void setQForm(Fields& fields, const Affine& affine, int code) {
  fields.qformCode = code;
  setSpacing(fields, affine);
  const double handedness = affine.determinant() < 0 ? -1 : 1;
  fields.pixdim[0] = handedness;
  std::array<Point, 3> axes = affine.normalised().columns;
  axes[2] = scaled(axes[2], handedness);
  fields.quatern = quaternionOf(axes);
  fields.qoffset = affine.offset;
}

void setPlacement(Fields& fields, const Affine& voxelToWorld, const Space& space) {
  setSpacing(fields, voxelToWorld);
  // Viewers differ on where a file without forms lies. Its mask must have none either.
  if (space.qformCode == 0 && space.sformCode == 0 && isSpacingOnly(voxelToWorld)) {
    return;
  }
  const int code = std::max(space.sformCode > 0 ? space.sformCode : space.qformCode, 1);
  setSForm(fields, voxelToWorld, code);
  const Affine qform = space.worldToQForm.after(voxelToWorld);
  if (qform.isInvertible() && !qform.isSheared()) {
    setQForm(fields, qform, space.qformCode > 0 ? space.qformCode : code);
  }
}

} // namespace

Header headerOf(const ScanHeader& scan, const Space& space, const Messages& messages) {
  Header header;
  header.space = space;
  if (header.space.units == 0) {
    header.space.setUnits(scan.lengthUnit, scan.timeUnit);
    if (header.space.lengthUnit() != scan.lengthUnit) {
      messages.warn("NIfTI has no code for the unit ", scan.lengthUnit,
                    ", so the file names none. ", "NRRD would keep it.");
    }
  }
  const bool mayBeColour = space.dimensions < 5;
  header.type =
      voxelTypeOfArray(static_cast<ValueType>(scan.valueType), mayBeColour ? scan.components : 1);
  header.planes = scan.components / header.type.components;
  header.size = scan.size;
  header.voxelToWorld = scan.voxelToWorld;
  header.steps = scan.steps();
  if (header.steps > 1) {
    header.firstTime = scan.times.front();
    header.timeStep = scan.evenTimeStep("NIfTI", messages);
  }
  return header;
}

std::vector<char> headerBytes(const Header& header, int version) {
  if (version == 0) {
    version = fitsShorts(header) && fitsFloats(header.voxelToWorld) ? 1 : 2;
  } else if (version != 1 && version != 2) {
    throw Error("There is no NIfTI-", version, ". Set Version to Auto, NIfTI-1 or NIfTI-2.");
  } else if (version == 1 && !fitsShorts(header)) {
    throw Error("NIfTI-1 holds at most ", longestAxisOfVersion1,
                " voxels on an axis. Set Version to Auto or NIfTI-2.");
  }
  Fields fields{version};
  setLayout(fields, header);
  setPlacement(fields, header.voxelToWorld, header.space);
  return fields.bytes();
}

bool isPackedName(const std::string& path) {
  const auto endsWith = [&](const std::string& ending) {
    return path.size() >= ending.size() && std::equal(ending.rbegin(), ending.rend(), path.rbegin(),
                                                      [](char wanted, unsigned char given) {
                                                        return wanted == std::tolower(given);
                                                      });
  };
  if (!endsWith(".nii") && !endsWith(".nii.gz")) {
    throw Error("End its name with .nii or .nii.gz, or no viewer will open it.");
  }
  return endsWith(".gz");
}

} // namespace eikonal::filters::nifti
