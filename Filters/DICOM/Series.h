#pragma once

#include "Filters/DICOM/FileHeader.h"
#include "Filters/Files/InputScan.h"

#include <memory>

namespace eikonal::filters::dicom {

struct FileSlice {
  std::shared_ptr<const FileHeader> file;
  const Slice* slice;
};

/// The slices at one position, in the order of time.
using Location = std::vector<FileSlice>;

/// Parallel slices by their position along their normal.
std::vector<Location> positionsOf(std::vector<FileSlice> slices);

/// Sorts parallel slices of one size into a grid: all of the first step along their normal, then
/// all of the second. Fills in the header's size, place and times, and throws Error for a gap.
void arrangeSlices(std::vector<FileSlice>& slices, ScanHeader& header);

/// Parallel slices of one size and contrast, as a scan.
class Series : public InputScan {
public:
  Series(std::vector<FileSlice> slices, std::vector<std::string> warnings);

  vtkSmartPointer<vtkDataArray> read(const Selection& selection, Monitor& monitor) override;

private:
  std::vector<FileSlice> slices_;
};

} // namespace eikonal::filters::dicom
