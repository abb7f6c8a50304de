#pragma once

#include "Filters/Files/StoredVoxels.h"
#include "Filters/NIfTI/Header.h"

namespace eikonal::filters::nifti {

/// An open NIfTI file, packed or not. VTK's reader parses the header, but cannot read a later step
/// by itself.
class InputFile : public InputScan {
public:
  /// See Header::convertUnits.
  InputFile(const std::string& path, bool convertUnits);

  vtkSmartPointer<vtkDataArray> read(const Selection& selection, Monitor& monitor) override;
  void describe(vtkDataObject* output) const override;

private:
  Header nifti_;
  std::optional<StoredVoxels> voxels_;
};

} // namespace eikonal::filters::nifti
