#include "Filters/NIfTI/OutputFile.h"

#include "Filters/Files/Paths.h"

#include <vtkDataArray.h>

namespace eikonal::filters::nifti {
namespace {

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
  const std::optional<VoxelType> type =
      voxelTypeOfArray(scan.valueType, mayBeColour ? scan.components : 1);
  if (!type) {
    throw Error("NIfTI has no type for this array. Convert it to float.");
  }
  header.type = *type;
  header.planes = scan.components / type->components;
  header.size = scan.size;
  header.voxelToWorld = scan.voxelToWorld;
  header.steps = scan.steps();
  if (header.steps > 1) {
    header.firstTime = scan.times.front();
    header.timeStep = scan.evenTimeStep("NIfTI", messages);
  }
  return header;
}

} // namespace

OutputFile::OutputFile(const std::string& path, const ScanHeader& header, const Space& space,
                       int version, const Messages& messages)
    : OutputScan(path, header), nifti_(headerOf(header, space, messages)) {
  if (hasEnding(path, ".nii.gz")) {
    file_.startGzip();
  } else if (!hasEnding(path, ".nii")) {
    throw Error("End its name with .nii or .nii.gz, or no viewer will open it.");
  }
  const std::vector<char> bytes = bytesOf(nifti_, version);
  file_.write(bytes.data(), static_cast<Index>(bytes.size()));
}

void OutputFile::writeStep(vtkDataArray* values, Monitor& monitor) {
  writePlane(values, 0, monitor);
  if (nifti_.planes == 1) {
    return;
  }
  vectors_.emplace_back(values);
  if (nifti_.steps > 1) { // The next step may overwrite the array.
    vectors_.back() = vtk::TakeSmartPointer(values->NewInstance());
    vectors_.back()->DeepCopy(values);
  }
}

void OutputFile::finish(Monitor& monitor) {
  for (Index plane = 1; plane < nifti_.planes; ++plane) {
    for (vtkDataArray* values : vectors_) {
      writePlane(values, plane, monitor);
    }
  }
  OutputScan::finish(monitor);
}

void OutputFile::writePlane(vtkDataArray* values, Index plane, Monitor& monitor) {
  writePartOfVoxels(values, plane * nifti_.type.bytes(), nifti_.type.bytes(), monitor);
}

} // namespace eikonal::filters::nifti
