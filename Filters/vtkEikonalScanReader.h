#ifndef vtkEikonalScanReader_h
#define vtkEikonalScanReader_h

#include "vtkEikonalImageReader.h"

#include <vtkNew.h>

class vtkStringArray;

/**
 * @class vtkEikonalScanReader
 * @brief Reads DICOM, NRRD, MetaImage or NIfTI, and puts each voxel where the file says it is.
 *
 * For DICOM, FileName is a folder, any one file of a series, or a multi-frame file. Values are
 * rescaled, and nothing is resampled: a tilted gantry gives a sheared direction matrix. A time axis
 * gives a time series.
 */
class EIKONALFILTERS_EXPORT vtkEikonalScanReader : public vtkEikonalImageReader {
public:
  static vtkEikonalScanReader* New();
  vtkTypeMacro(vtkEikonalScanReader, vtkEikonalImageReader);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// Which DICOM series to read: one of GetSeriesNames, or a description or number that only one
  /// has. "Auto", the default, takes that of the named file, or else the folder's largest.
  vtkSetStdStringFromCharMacro(Series);
  vtkGetCharFromStdStringMacro(Series);
  ///@}

  /// After UpdateInformation, the DICOM series that were found, such as "3: T1 axial".
  vtkStringArray* GetSeriesNames();

protected:
  vtkEikonalScanReader();
  ~vtkEikonalScanReader() override;

  std::unique_ptr<eikonal::filters::InputScan> Open(const std::string& path) override;

private:
  std::string Series = "Auto";
  vtkNew<vtkStringArray> SeriesNames;
};

#endif
