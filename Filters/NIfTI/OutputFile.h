#pragma once

#include "Filters/NIfTI/DraftFile.h"
#include "Filters/NIfTI/Header.h"
#include "Filters/Support/Field.h"

#include <vtkSmartPointer.h>

namespace eikonal::filters::nifti {

/// A NIfTI file that is written one time step after another. VTK's writer would need all steps in
/// one array, and does not notice a disk that fills up at the end.
class OutputFile {
public:
  /// `first` sets the size, type and geometry. `times` may be empty. See bytesOf for `version`.
  OutputFile(const std::string& path, const Field& first, const std::vector<double>& times,
             int version, const Messages& messages);

  /// Throws Error if the step differs from the first in size, type or geometry.
  void append(const Field& step, Monitor& monitor);

  /// Replaces any earlier file. Call it after the last step.
  void finish(Monitor& monitor);

private:
  void writePlane(vtkDataArray* values, Index plane, Monitor& monitor);

  Header header_;
  DraftFile file_;
  /// The file holds all steps of one component before the next, so vectors wait here.
  std::vector<vtkSmartPointer<vtkDataArray>> vectors_;
};

} // namespace eikonal::filters::nifti
