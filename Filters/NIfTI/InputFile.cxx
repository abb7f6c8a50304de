#include "Filters/NIfTI/InputFile.h"

#include "Core/Filters/Files/NiftiFields.h"
#include "Filters/Files/Paths.h"

#include <vtkDataArray.h>

namespace eikonal::filters::nifti {
namespace {

VoxelLayout layoutOfVoxels(const StoredHeader& stored) {
  const Header& header = stored.header;
  return {{{VoxelLayout::Component, header.type.components},
           {VoxelLayout::I, header.size[0]},
           {VoxelLayout::J, header.size[1]},
           {VoxelLayout::K, header.size[2]},
           {VoxelLayout::Step, header.steps},
           {VoxelLayout::Component, header.planes}},
          static_cast<int>(header.type.valueType),
          stored.swapped};
}

} // namespace

InputFile::InputFile(const std::string& path, bool convertUnits) {
  const Compression compression =
      startOfFile(path, 2) == "\x1f\x8b" ? Compression::Zlib : Compression::None;
  std::vector<char> start(Fields::mostBytes);
  start.resize(
      ByteStream(path, 0, compression).read(start.data(), static_cast<Index>(start.size())));
  StoredHeader stored = readHeader(start);
  voxels_.emplace(layoutOfVoxels(stored),
                  std::vector<DataFile>{{path, 0, stored.voxelOffset, compression}}, path);
  if (convertUnits) {
    stored.header.convertUnits();
  }
  nifti_ = stored.header;
  header_ = stored.scan();
}

vtkSmartPointer<vtkDataArray> InputFile::read(const Selection& selection, Monitor& monitor) {
  vtkSmartPointer<vtkDataArray> stored = voxels_->read(selection, monitor);
  if (!nifti_.isScaled()) {
    return stored;
  }
  auto values = nifti_.scaledType() == nifti_.type.valueType
                    ? stored
                    : allocateArray(header_.valueType, header_.components, selection);
  nifti_.scale(stored->GetVoidPointer(0), stored->GetNumberOfValues(), values->GetVoidPointer(0),
               monitor);
  return values;
}

Image InputFile::outline() const {
  Image image = header_.outline();
  nifti_.space.storeIn(image.fields);
  return image;
}

} // namespace eikonal::filters::nifti
