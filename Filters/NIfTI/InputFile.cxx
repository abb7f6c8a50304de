#include "Filters/NIfTI/InputFile.h"

#include "Core/Runtime/Threads.h"
#include "Filters/Files/Paths.h"

#include <vtkDataArray.h>
#include <vtkNIFTIImageHeader.h>

namespace eikonal::filters::nifti {
namespace {

template <typename Stored, typename Real>
void scaleValues(const Stored* stored, const Header& header, Range part, Real* values) {
  const double slope = header.slope;
  const double intercept = header.intercept;
  for (Index n = part.first; n < part.last; ++n) {
    values[n] = static_cast<Real>(static_cast<double>(stored[n]) * slope + intercept);
  }
}

template <typename Real>
void scale(vtkDataArray* stored, const Header& header, vtkDataArray* scaled, Monitor& monitor) {
  const void* from = stored->GetVoidPointer(0);
  auto* to = static_cast<Real*>(scaled->GetVoidPointer(0));
  forVoxels({0, stored->GetNumberOfValues()}, monitor, [&](Range part) {
    switch (header.type.vtkType) {
      vtkTemplateMacro(scaleValues(static_cast<const VTK_TT*>(from), header, part, to));
    }
  });
}

int scaledType(const VoxelType& type) {
  return type.componentBytes() <= 2 || type.vtkType == VTK_FLOAT ? VTK_FLOAT : VTK_DOUBLE;
}

VoxelLayout layoutOfVoxels(const StoredHeader& stored) {
  const Header& header = stored.header;
  return {{{VoxelLayout::Component, header.type.components},
           {VoxelLayout::I, header.size[0]},
           {VoxelLayout::J, header.size[1]},
           {VoxelLayout::K, header.size[2]},
           {VoxelLayout::Step, header.steps},
           {VoxelLayout::Component, header.planes}},
          header.type.vtkType,
          stored.swapped};
}

} // namespace

InputFile::InputFile(const std::string& path, bool convertUnits) {
  const Compression compression =
      startOfFile(path, 2) == "\x1f\x8b" ? Compression::Zlib : Compression::None;
  std::vector<char> start(vtkNIFTIImageHeader::NIFTI2HeaderSize);
  start.resize(
      ByteStream(path, 0, compression).read(start.data(), static_cast<Index>(start.size())));
  const StoredHeader stored = readHeader(path, start);
  const VoxelLayout layout = layoutOfVoxels(stored);
  voxels_.emplace(layout, std::vector<DataFile>{{path, 0, stored.voxelOffset, compression}}, path);

  nifti_ = stored.header;
  if (convertUnits) {
    nifti_.convertUnits();
  }
  layout.fill(header_);
  header_.isOriented = nifti_.space.sformCode > 0 || nifti_.space.qformCode > 0;
  if (nifti_.isScaled()) {
    header_.valueType = scaledType(nifti_.type);
  }
  header_.voxelToWorld = nifti_.voxelToWorld;
  header_.setEvenTimes(nifti_.steps, nifti_.firstTime, nifti_.timeStep);
  header_.lengthUnit = nifti_.space.lengthUnit();
  header_.timeUnit = nifti_.space.timeUnit();
  header_.warnings = stored.warnings;
}

vtkSmartPointer<vtkDataArray> InputFile::read(const Selection& selection, Monitor& monitor) {
  vtkSmartPointer<vtkDataArray> stored = voxels_->read(selection, monitor);
  if (!nifti_.isScaled()) {
    return stored;
  }
  const int type = header_.valueType;
  auto values =
      type == nifti_.type.vtkType ? stored : allocateArray(type, header_.components, selection);
  (type == VTK_FLOAT ? scale<float> : scale<double>)(stored, nifti_, values, monitor);
  return values;
}

void InputFile::describe(vtkDataObject* output) const {
  nifti_.space.storeIn(output);
  InputScan::describe(output);
}

} // namespace eikonal::filters::nifti
