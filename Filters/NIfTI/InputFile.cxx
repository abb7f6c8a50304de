#include "Filters/NIfTI/InputFile.h"

#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Threads.h"

#include <vtkByteSwap.h>
#include <vtkDataArray.h>
#include <vtkNIFTIImageHeader.h>
#include <vtk_zlib.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <limits>

namespace eikonal::filters::nifti {
namespace {

/// So many bytes are read between two chances to abort.
constexpr Index chunkBytes = Index{1} << 20;

gzFile openFile(const std::string& path) {
  std::error_code error;
  if (std::filesystem::exists(path, error) && !std::filesystem::is_regular_file(path, error)) {
    throw Error("It is a folder or a device. Choose a .nii or .nii.gz file.");
  }
  gzFile file = gzopen(path.c_str(), "rbe");
  if (file == nullptr) {
    throw Error(std::strerror(errno), ". Check its name and permissions.");
  }
  gzbuffer(file, 1U << 16);
  return file;
}

/// A size for messages.
std::string describeBytes(double bytes) {
  return bytes < 1e6 ? text(bytes, " bytes") : text(bytes / 1e6, " MB");
}

vtkSmartPointer<vtkDataArray> allocateArray(int type, int components, double tuples) {
  const double bytes = tuples * components * vtkDataArray::GetDataTypeSize(type);
  try {
    if (bytes < std::min(spareMemory(), 0x1p62)) {
      auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(type));
      array->SetNumberOfComponents(components);
      array->SetVoidArray(allocate(static_cast<std::size_t>(bytes)),
                          static_cast<Index>(tuples) * components, 0,
                          vtkAbstractArray::VTK_DATA_ARRAY_FREE);
      return array;
    }
  } catch (const std::bad_alloc&) {
    // The address space may be limited too.
  }
  throw Error("Its voxels need ", describeBytes(bytes), ", which is more than the memory holds. ",
              "Crop the image, or read it on a larger machine.");
}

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

} // namespace

InputFile::InputFile(const std::string& path) : file_(openFile(path), gzclose) {
  std::vector<char> start(vtkNIFTIImageHeader::NIFTI2HeaderSize);
  start.resize(readNext(start.data(), static_cast<Index>(start.size())));
  packed_ = gzdirect(file_.get()) == 0;
  stored_ = readHeader(path, start);
  checkLength(path);
}

int InputFile::valueType() const {
  const VoxelType& type = header().type;
  if (!header().isScaled()) {
    return type.vtkType;
  }
  return type.componentBytes() <= 2 || type.vtkType == VTK_FLOAT ? VTK_FLOAT : VTK_DOUBLE;
}

int InputFile::components() const {
  return header().type.components * static_cast<int>(header().planes);
}

vtkSmartPointer<vtkDataArray> InputFile::read(const int* extent, Index step, Monitor& monitor) {
  const VoxelType& type = header().type;
  const double tuples =
      (extent[1] - extent[0] + 1.0) * (extent[3] - extent[2] + 1.0) * (extent[5] - extent[4] + 1.0);
  auto values = allocateArray(valueType(), components(), tuples);
  const auto stored =
      valueType() == type.vtkType ? values : allocateArray(type.vtkType, components(), tuples);

  const auto planes = static_cast<double>(header().planes);
  for (Index plane = 0; plane < header().planes; ++plane) {
    Monitor stage =
        monitor.stage(static_cast<double>(plane) / planes, static_cast<double>(plane + 1) / planes);
    char* first = static_cast<char*>(stored->GetVoidPointer(0)) + plane * type.bytes();
    readPlane(extent, step, plane, first, stage);
  }
  verify(monitor);
  if (header().isScaled()) {
    (valueType() == VTK_FLOAT ? scale<float> : scale<double>)(stored, header(), values, monitor);
  }
  return values;
}

double InputFile::claimedBytes() const {
  double bytes = header().type.bytes();
  for (const Index count :
       {header().size[0], header().size[1], header().size[2], header().steps, header().planes}) {
    bytes *= static_cast<double>(count);
  }
  return bytes + static_cast<double>(stored_.voxelOffset);
}

void InputFile::checkLength(const std::string& path) const {
  constexpr double bestPacking = 1032; // The limit of the deflate format.
  const auto length = static_cast<double>(std::filesystem::file_size(path));
  if (claimedBytes() > length * (packed_ ? bestPacking : 1)) {
    throwCutShort(length);
  }
}

void InputFile::throwCutShort(double held) const {
  const std::array<Index, 3>& size = header().size;
  throw Error("It is cut short, or its header is damaged: ", size[0], " x ", size[1], " x ",
              size[2], header().steps > 1 ? text(" x ", header().steps) : "", " voxels need ",
              describeBytes(claimedBytes()), ", and it holds ", describeBytes(held),
              ". Copy or download it again.");
}

void InputFile::readPlane(const int* extent, Index step, Index plane, char* values,
                          Monitor& monitor) {
  const std::array<Index, 3>& size = header().size;
  const Index voxelBytes = header().type.bytes();
  const Index rowBytes = size[0] * voxelBytes;
  const Index width = extent[1] - extent[0] + 1;
  const Index rowsAtOnce = std::max<Index>(chunkBytes / rowBytes, 1);
  const Index firstSlice = (plane * header().steps + step) * size[2];
  // A vector's planes are interleaved voxel by voxel. Anything else is copied row by row.
  const Index runBytes = header().planes > 1 ? voxelBytes : width * voxelBytes;

  std::vector<char> rows;
  for (Index k = extent[4]; k <= extent[5]; ++k) {
    for (Index j = extent[2]; j <= extent[3]; j += rowsAtOnce) {
      monitor.report(static_cast<double>(k - extent[4]) / (extent[5] - extent[4] + 1));
      const Index count = std::min(rowsAtOnce, extent[3] - j + 1);
      rows.resize(count * rowBytes);
      readAt(stored_.voxelOffset + ((firstSlice + k) * size[1] + j) * rowBytes, rows, monitor);
      for (Index row = 0; row < count; ++row) {
        const char* from = &rows[row * rowBytes + extent[0] * voxelBytes];
        for (Index done = 0; done < width * voxelBytes; done += runBytes) {
          std::memcpy(values, from + done, runBytes);
          values += runBytes * header().planes;
        }
      }
    }
  }
}

void InputFile::readAt(Index offset, std::vector<char>& bytes, Monitor& monitor) {
  if (packed_) {
    if (offset < gztell(file_.get())) {
      gzrewind(file_.get());
    }
    unpackUpTo(offset, monitor);
  } else if (offset != gztell(file_.get())) {
    gzseek(file_.get(), offset, SEEK_SET);
  }
  const auto count = static_cast<Index>(bytes.size());
  if (gztell(file_.get()) != offset || readNext(bytes.data(), count) < count) {
    throwCutShort(static_cast<double>(gztell(file_.get())));
  }
  const int wordBytes = header().type.componentBytes();
  if (stored_.swapped && wordBytes > 1) {
    vtkByteSwap::SwapVoidRange(bytes.data(), bytes.size() / wordBytes, wordBytes);
  }
}

Index InputFile::readNext(char* bytes, Index count) {
  const auto held = static_cast<Index>(gzfread(bytes, 1, count, file_.get()));
  int status = Z_OK;
  gzerror(file_.get(), &status);
  if (status == Z_BUF_ERROR) {
    throw Error("It is cut short: its gzip stream has no end. Copy or download it again.");
  }
  if (status == Z_ERRNO) {
    throw Error(std::strerror(errno), ". Check the disk that holds it.");
  }
  if (status != Z_OK) {
    throw Error("It is damaged: its gzip stream fails its checks. Copy or download it again.");
  }
  return held;
}

void InputFile::unpackUpTo(Index offset, Monitor& monitor) {
  std::vector<char> skipped;
  for (Index left = 0; (left = offset - gztell(file_.get())) > 0;) {
    monitor.poll();
    skipped.resize(std::min(left, chunkBytes));
    if (readNext(skipped.data(), static_cast<Index>(skipped.size())) == 0) {
      return;
    }
  }
}

void InputFile::verify(Monitor& monitor) {
  if (packed_ && !verified_) {
    unpackUpTo(std::numeric_limits<Index>::max(), monitor);
    if (const auto held = static_cast<double>(gztell(file_.get())); held < claimedBytes()) {
      throwCutShort(held);
    }
    verified_ = true;
  }
}

} // namespace eikonal::filters::nifti
