#pragma once

#include "Core/Filters/Files/ScanHeader.h"
#include "Filters/Files/DraftFile.h"

class vtkDataArray;

namespace eikonal::filters {

/// A file that is written one time step after another. A subclass's constructor writes the header.
class OutputScan {
public:
  OutputScan(const std::string& path, ScanHeader header)
      : header_(std::move(header)), file_(path) {}
  virtual ~OutputScan() = default;

  /// Throws Error if the step differs from the header in size, type or geometry.
  void append(const Field& step, Monitor& monitor);

  /// Replaces any earlier file. Call it after the last step.
  virtual void finish(Monitor& /*monitor*/) { file_.publish(); }

protected:
  /// The values are contiguous, and of the header's type.
  virtual void writeStep(vtkDataArray* values, Monitor& monitor);

  /// Writes `bytes` bytes of each voxel, from the byte `first` on.
  void writePartOfVoxels(vtkDataArray* values, Index first, Index bytes, Monitor& monitor);

  ScanHeader header_;
  DraftFile file_;
};

} // namespace eikonal::filters
