#pragma once

#include "Core/Filters/Files/Lengths.h"
#include "Core/Filters/Files/ScanHeader.h"

#include <vtkSmartPointer.h>

class vtkDataArray;

namespace eikonal::filters {

/// The voxels to read: the first and the count along each axis, and the time step.
struct Selection {
  std::array<Index, 3> first{};
  std::array<Index, 3> count{};
  Index step = 0;
};

/// An open scan, from which any box of any time step can be read. Constructors throw Error unless
/// the header is sound and the files could hold what it claims. Messages speak of the scan as "it".
class InputScan {
public:
  virtual ~InputScan() = default;

  const ScanHeader& header() const { return header_; }

  /// The values, rescaled, in the header's type.
  virtual vtkSmartPointer<vtkDataArray> read(const Selection& selection, Monitor& monitor) = 0;

  /// Without arrays. Its field data has what a writer will need.
  virtual Image outline() const { return header_.outline(); }

protected:
  ScanHeader header_;
};

/// An uninitialised array for the selection. Throws Error if the memory would not hold it.
vtkSmartPointer<vtkDataArray> allocateArray(int type, int components, const Selection& selection);

} // namespace eikonal::filters
