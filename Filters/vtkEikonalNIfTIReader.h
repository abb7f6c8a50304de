#ifndef vtkEikonalNIfTIReader_h
#define vtkEikonalNIfTIReader_h

#include "vtkEikonalImageReader.h"

/**
 * @class vtkEikonalNIfTIReader
 * @brief Reads a .nii or .nii.gz file, and puts each voxel where the file says it is.
 *
 * It takes NIfTI-1 and NIfTI-2 in either byte order, and applies the slope and the intercept. Voxel
 * (i, j, k) is the file's voxel (i, j, k), at the position that the sform, or else the qform, gives
 * it. A 4D file is a time series.
 */
class EIKONALFILTERS_EXPORT vtkEikonalNIfTIReader : public vtkEikonalImageReader {
public:
  static vtkEikonalNIfTIReader* New();
  vtkTypeMacro(vtkEikonalNIfTIReader, vtkEikonalImageReader);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// Turns lengths into millimetres and times into seconds. Off by default: the numbers are then
  /// the file's own.
  vtkSetMacro(ConvertUnits, bool);
  vtkGetMacro(ConvertUnits, bool);
  vtkBooleanMacro(ConvertUnits, bool);
  ///@}

protected:
  vtkEikonalNIfTIReader() = default;

  std::unique_ptr<eikonal::filters::InputScan> Open(const std::string& path) override;

private:
  bool ConvertUnits = false;
};

#endif
