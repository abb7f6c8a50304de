#include "Filters/NIfTI/Header.h"

#include <vtkCallbackCommand.h>
#include <vtkErrorCode.h>
#include <vtkMath.h>
#include <vtkNIFTIImageHeader.h>
#include <vtkNIFTIImageReader.h>

#include <cmath>
#include <cstring>

namespace eikonal::filters::nifti {
namespace {

/// Where a version of the format keeps the fields that must be sound before VTK may see the file.
struct Layout {
  std::int32_t size;
  const char* magic;
  int magicAt;
  int typeAt;
  int dimAt;
};

constexpr Layout version1{vtkNIFTIImageHeader::NIFTI1HeaderSize, "n+1", 344, 70, 40};
constexpr Layout version2{vtkNIFTIImageHeader::NIFTI2HeaderSize, "n+2", 4, 12, 16};

template <typename Number>
Number numberAt(const std::vector<char>& bytes, int offset, bool swapped) {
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
Layout layoutOf(const std::vector<char>& start, bool& swapped) {
  for (const Layout& layout : {version1, version2}) {
    for (const bool swap : {false, true}) {
      if (start.size() < 4 || numberAt<std::int32_t>(start, 0, swap) != layout.size) {
        continue;
      }
      if (static_cast<int>(start.size()) < layout.size) {
        throw Error("It is cut short within its header. Copy or download it again.");
      }
      if (std::memcmp(&start[layout.magicAt], layout.magic, 4) != 0) {
        throw Error("It is damaged, or is half of a .hdr and .img pair. Convert a pair to a ",
                    "single .nii file.");
      }
      swapped = swap;
      return layout;
    }
  }
  throw Error(start.empty() ? "It is empty." : "It does not begin with a NIfTI header.",
              " Check that it was copied whole, and that its ending names its format.");
}

/// VTK's reader runs off the end of its table for a data type that it does not know.
VoxelType checkedType(const std::vector<char>& start, const Layout& layout, bool swapped) {
  const int code = numberAt<std::int16_t>(start, layout.typeAt, swapped);
  if (const std::optional<VoxelType> type = voxelTypeOfCode(code)) {
    return *type;
  }
  throw Error("Its data type, ", code, ", is not supported. Save it with integers of 8 to 64 bits ",
              "or floats of 32 or 64.");
}

/// The number of dimensions, and then the size of all seven.
std::array<Index, 8> checkedSizes(const std::vector<char>& start, const Layout& layout,
                                  bool swapped) {
  const auto dim = [&](int n) -> Index {
    return layout.size == version1.size
               ? numberAt<std::int16_t>(start, layout.dimAt + 2 * n, swapped)
               : numberAt<std::int64_t>(start, layout.dimAt + 8 * n, swapped);
  };
  std::array<Index, 8> sizes{dim(0), 1, 1, 1, 1, 1, 1, 1};
  if (sizes[0] < 1 || sizes[0] > 7) {
    throw Error("Its header is damaged: it claims ", sizes[0], " dimensions.");
  }
  for (int n = 1; n <= sizes[0]; ++n) {
    sizes[n] = dim(n);
    if (sizes[n] < 1 || sizes[n] > VTK_INT_MAX) {
      throw Error("Its header is damaged: it claims ", sizes[n], " voxels on axis ", n, ".");
    }
  }
  if (sizes[6] > 1 || sizes[7] > 1) {
    throw Error("It has a sixth or seventh axis, as CIFTI matrices do. Only images can be read: ",
                "three axes of space, one of time and one of vector components.");
  }
  return sizes;
}

vtkSmartPointer<vtkNIFTIImageHeader> parse(const std::string& path) {
  vtkNew<vtkNIFTIImageReader> reader;
  vtkNew<vtkCallbackCommand> silence; // Its complaints are about matrices that are not used here.
  reader->AddObserver(vtkCommand::ErrorEvent, silence);
  reader->AddObserver(vtkCommand::WarningEvent, silence);
  reader->SetFileName(path.c_str());
  if (reader->CanReadFile(path.c_str()) != 0) {
    reader->UpdateInformation();
    if (reader->GetErrorCode() == vtkErrorCode::NoError) {
      return reader->GetNIFTIHeader();
    }
  }
  throw Error("Its header is damaged. Copy or download it again.");
}

double positiveOrOne(double length) {
  return std::isnormal(length) ? std::abs(length) : 1;
}

/// The standard's placement for a file with neither form.
Affine spacingOnly(vtkNIFTIImageHeader* fields) {
  Affine affine;
  for (int axis = 0; axis < 3; ++axis) {
    affine.columns[axis][axis] = positiveOrOne(fields->GetPixDim(axis + 1));
  }
  return affine;
}

Affine qformOf(vtkNIFTIImageHeader* fields) {
  std::array<double, 4> quaternion{0, fields->GetQuaternB(), fields->GetQuaternC(),
                                   fields->GetQuaternD()};
  const double rest = 1 - vtkMath::Dot(&quaternion[1], &quaternion[1]);
  constexpr double rounding = 1e-7; // A half turn leaves so much, as in the reference library.
  quaternion[0] = rest > rounding ? std::sqrt(rest) : 0;
  double rotation[3][3];
  vtkMath::QuaternionToMatrix3x3(quaternion.data(), rotation);

  Affine rigid;
  for (int axis = 0; axis < 3; ++axis) {
    const double sign = axis == 2 && fields->GetPixDim(0) < 0 ? -1 : 1;
    rigid.columns[axis] = {sign * rotation[0][axis], sign * rotation[1][axis],
                           sign * rotation[2][axis]};
  }
  rigid.offset = {fields->GetQOffsetX(), fields->GetQOffsetY(), fields->GetQOffsetZ()};
  return rigid.after(spacingOnly(fields));
}

Affine sformOf(vtkNIFTIImageHeader* fields, const std::array<Index, 3>& size) {
  const auto column = [&](int n) {
    return Point{fields->GetSRowX()[n], fields->GetSRowY()[n], fields->GetSRowZ()[n]};
  };
  Affine affine{{column(0), column(1), column(2)}, column(3)};
  // Some programs leave the third axis of a flat image at zero.
  return size[2] == 1 && affine.columns[2] == Point{} ? affine.completed(2) : affine;
}

void place(vtkNIFTIImageHeader* fields, StoredHeader& stored) {
  Header& header = stored.header;
  Space& space = header.space;
  const Affine qform = qformOf(fields);
  const Affine sform = sformOf(fields, header.size);
  space.qformCode = qform.isInvertible() ? std::max(fields->GetQFormCode(), 0) : 0;
  space.sformCode = sform.isInvertible() ? std::max(fields->GetSFormCode(), 0) : 0;

  if (space.sformCode > 0) {
    header.voxelToWorld = sform;
    space.worldToQForm = space.qformCode > 0 ? qform.after(sform.inverse()) : Affine();
  } else if (space.qformCode > 0) {
    header.voxelToWorld = qform;
    if (fields->GetSFormCode() > 0) {
      stored.warnings.emplace_back("Its sform is flat or not finite, so its qform places it.");
    }
  } else if (fields->GetSFormCode() > 0 || fields->GetQFormCode() > 0) {
    throw Error("Its sform or qform is flat or not finite, so its voxels have no place. ",
                "Mend the header, or set both form codes to 0.");
  } else {
    header.voxelToWorld = spacingOnly(fields);
  }
}

} // namespace

StoredHeader readHeader(const std::string& path, const std::vector<char>& start) {
  StoredHeader stored;
  Header& header = stored.header;
  const Layout layout = layoutOf(start, stored.swapped);
  const std::array<Index, 8> sizes = checkedSizes(start, layout, stored.swapped);
  header.size = {sizes[1], sizes[2], sizes[3]};
  header.steps = sizes[4];
  header.planes = sizes[5];
  header.type = checkedType(start, layout, stored.swapped);
  header.space.dimensions = header.planes > 1 ? 5 : std::min(static_cast<int>(sizes[0]), 3);

  const vtkSmartPointer<vtkNIFTIImageHeader> fields = parse(path);
  if (fields->GetVoxOffset() < 0) {
    throw Error("Its header is damaged: the voxels have no valid offset.");
  }
  constexpr int extensionFlagBytes = 4;
  stored.voxelOffset = std::max<Index>(fields->GetVoxOffset(), layout.size + extensionFlagBytes);

  if (std::isnormal(fields->GetSclSlope()) && !header.type.isColour()) {
    header.slope = fields->GetSclSlope();
    header.intercept = std::isfinite(fields->GetSclInter()) ? fields->GetSclInter() : 0;
  }
  header.timeStep = positiveOrOne(fields->GetPixDim(4));
  header.firstTime = fields->GetTOffset();
  header.space.units =
      fields->GetXYZTUnits() & (vtkNIFTIImageHeader::UnitsSpace | vtkNIFTIImageHeader::UnitsTime);
  place(fields, stored);
  return stored;
}

} // namespace eikonal::filters::nifti
