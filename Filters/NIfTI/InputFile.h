#pragma once

#include "Core/Filters/Files/NiftiHeader.h"
#include "Filters/Files/StoredVoxels.h"

namespace eikonal::filters::nifti {

/// An open NIfTI file, packed or not. VTK's reader cannot read a later step by itself.
class InputFile : public InputScan {
public:
  /// See Header::convertUnits.
  InputFile(const std::string& path, bool convertUnits);

  vtkSmartPointer<vtkDataArray> read(const Selection& selection, Monitor& monitor) override;
  Image outline() const override;

private:
  Header nifti_;
  std::optional<StoredVoxels> voxels_;
};

} // namespace eikonal::filters::nifti
