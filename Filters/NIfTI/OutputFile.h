#pragma once

#include "Core/Filters/Files/NiftiHeader.h"
#include "Filters/Files/OutputScan.h"

#include <vtkSmartPointer.h>

namespace eikonal::filters::nifti {

/// VTK's writer would need all steps in one array, and does not notice a disk that fills up at the
/// end.
class OutputFile : public OutputScan {
public:
  /// See headerBytes for `version`.
  OutputFile(const std::string& path, const ScanHeader& header, const Space& space, int version,
             const Messages& messages);

  void finish(Monitor& monitor) override;

private:
  void writeStep(vtkDataArray* values, Monitor& monitor) override;
  void writePlane(vtkDataArray* values, Index plane, Monitor& monitor);

  Header nifti_;
  /// The file holds all steps of one component before the next, so vectors wait here.
  std::vector<vtkSmartPointer<vtkDataArray>> vectors_;
};

} // namespace eikonal::filters::nifti
