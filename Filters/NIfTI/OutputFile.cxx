#include "Filters/NIfTI/OutputFile.h"

#include <vtkDataArray.h>

namespace eikonal::filters::nifti {

OutputFile::OutputFile(const std::string& path, const ScanHeader& header, const Space& space,
                       int version, const Messages& messages)
    : OutputScan(path, header), nifti_(headerOf(header, space, messages)) {
  if (isPackedName(path)) {
    file_.startGzip();
  }
  const std::vector<char> bytes = headerBytes(nifti_, version);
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
