#include "Filters/NIfTI/Header.h"

#include <vtkMath.h>
#include <vtkNIFTIImageHeader.h>
#include <vtkObjectFactory.h>

#include <cmath>
#include <cstring>

namespace eikonal::filters::nifti {
namespace {

bool fitsShorts(const Header& header) {
  return std::max({header.size[0], header.size[1], header.size[2], header.steps, header.planes}) <=
         VTK_SHORT_MAX;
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

/// VTK's header, which leaves the fields of the layout to its subclasses.
class Fields : public vtkNIFTIImageHeader {
public:
  static Fields* New() { VTK_STANDARD_NEW_BODY(Fields); }
  vtkTypeMacro(Fields, vtkNIFTIImageHeader);

  void SetLayout(const Header& header, int version) {
    constexpr int extensionFlagBytes = 4;
    std::memcpy(this->Magic, version == 1 ? "n+1\0\0\0\0" : "n+2\0\r\n\032\n", 8);
    this->VoxOffset = (version == 1 ? NIFTI1HeaderSize : NIFTI2HeaderSize) + extensionFlagBytes;
    this->DataType = header.type.code;
    this->BitPix = 8 * header.type.bytes();
    this->IntentCode = header.planes > 1 ? IntentVector : IntentNone;
    this->SclSlope = header.slope;
    this->SclInter = header.intercept;
    this->XYZTUnits = header.space.units;

    const std::array<Index, 7> sizes{
        header.size[0], header.size[1], header.size[2], header.steps, header.planes, 1, 1};
    this->Dim[0] = std::clamp(header.space.dimensions, 1, 3);
    for (int n = 1; n <= 7; ++n) {
      this->Dim[n] = sizes[n - 1];
      this->Dim[0] = this->Dim[n] > 1 ? std::max<Index>(this->Dim[0], n) : this->Dim[0];
    }
    std::fill_n(this->PixDim, 8, 1.0);
    this->PixDim[4] = header.timeStep;
    this->TOffset = header.firstTime;
  }

  void SetPlacement(const Affine& voxelToWorld, const Space& space) {
    this->SetSpacing(voxelToWorld);
    // Viewers differ on where a file without forms lies. Its mask must have none either.
    if (space.qformCode == 0 && space.sformCode == 0 && isSpacingOnly(voxelToWorld)) {
      return;
    }
    const int code = std::max(space.sformCode > 0 ? space.sformCode : space.qformCode, 1);
    this->SetSForm(voxelToWorld, code);
    const Affine qform = space.worldToQForm.after(voxelToWorld);
    if (qform.isInvertible() && !qform.isSheared()) {
      this->SetQForm(qform, space.qformCode > 0 ? space.qformCode : code);
    }
  }

private:
  void SetSpacing(const Affine& affine) {
    for (int axis = 0; axis < 3; ++axis) {
      this->PixDim[axis + 1] = affine.columnLength(axis);
    }
  }

  void SetSForm(const Affine& affine, int code) {
    this->SFormCode = code;
    for (int n = 0; n < 4; ++n) {
      const Point& column = n < 3 ? affine.columns[n] : affine.offset;
      this->SRowX[n] = column[0];
      this->SRowY[n] = column[1];
      this->SRowZ[n] = column[2];
    }
  }

  void SetQForm(const Affine& affine, int code) {
    this->QFormCode = code;
    this->SetSpacing(affine);
    const double handedness = affine.determinant() < 0 ? -1 : 1;
    this->PixDim[0] = handedness;
    const std::array<Point, 3> axes = affine.normalised().columns;
    double rotation[3][3];
    for (int row = 0; row < 3; ++row) {
      rotation[row][0] = axes[0][row];
      rotation[row][1] = axes[1][row];
      rotation[row][2] = axes[2][row] * handedness;
    }
    double quaternion[4];
    vtkMath::Matrix3x3ToQuaternion(rotation, quaternion);
    const double sign = quaternion[0] < 0 ? -1 : 1; // The part that is not stored is positive.
    this->QuaternB = sign * quaternion[1];
    this->QuaternC = sign * quaternion[2];
    this->QuaternD = sign * quaternion[3];
    this->QOffsetX = affine.offset[0];
    this->QOffsetY = affine.offset[1];
    this->QOffsetZ = affine.offset[2];
  }
};

} // namespace

std::vector<char> bytesOf(const Header& header, int version) {
  if (version == 0) {
    version = fitsShorts(header) && fitsFloats(header.voxelToWorld) ? 1 : 2;
  } else if (version != 1 && version != 2) {
    throw Error("There is no NIfTI-", version, ". Set Version to Auto, NIfTI-1 or NIfTI-2.");
  } else if (version == 1 && !fitsShorts(header)) {
    throw Error("NIfTI-1 holds at most ", VTK_SHORT_MAX,
                " voxels on an axis. Set Version to Auto or NIfTI-2.");
  }
  vtkNew<Fields> fields;
  fields->SetLayout(header, version);
  fields->SetPlacement(header.voxelToWorld, header.space);

  std::vector<char> bytes(fields->GetVoxOffset());
  if (version == 1) {
    fields->GetHeader(reinterpret_cast<nifti_1_header*>(bytes.data()));
  } else {
    fields->GetHeader(reinterpret_cast<nifti_2_header*>(bytes.data()));
    // VTK 9.2 cuts the sizes to 16 bits, even for this version.
    constexpr int dimAt = 16;
    for (int n = 0; n < 8; ++n) {
      const std::int64_t size = fields->GetDim(n);
      std::memcpy(&bytes[dimAt + n * sizeof(size)], &size, sizeof(size));
    }
  }
  return bytes;
}

} // namespace eikonal::filters::nifti
