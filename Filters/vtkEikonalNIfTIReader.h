#ifndef vtkEikonalNIfTIReader_h
#define vtkEikonalNIfTIReader_h

#include "vtkEikonalAlgorithm.h"

#include <memory>
#include <string>

/**
 * @class vtkEikonalNIfTIReader
 * @brief Reads a .nii or .nii.gz file, and puts each voxel where the file says it is.
 *
 * The output has the point array `Image`, with the slope and the intercept applied. Voxel (i, j, k)
 * is the file's voxel (i, j, k), at the position that the sform, or else the qform, gives it. A 4D
 * file is a time series. Only the extent and the time step that are asked for are held in memory.
 * The field data names the `LengthUnit` and the `TimeUnit`.
 */
class EIKONALFILTERS_EXPORT vtkEikonalNIfTIReader : public vtkEikonalAlgorithm {
public:
  static vtkEikonalNIfTIReader* New();
  vtkTypeMacro(vtkEikonalNIfTIReader, vtkEikonalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// A NIfTI-1 or NIfTI-2 file of either byte order, with or without gzip.
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  ///@}

  ///@{
  /// Turns lengths into millimetres and times into seconds. Off by default: the numbers are then
  /// the file's own.
  vtkSetMacro(ConvertUnits, bool);
  vtkGetMacro(ConvertUnits, bool);
  vtkBooleanMacro(ConvertUnits, bool);
  ///@}

protected:
  vtkEikonalNIfTIReader();
  ~vtkEikonalNIfTIReader() override;

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

private:
  struct Source;

  std::string FileName;
  bool ConvertUnits = false;
  std::unique_ptr<Source> Opened;
  std::string Refusal; ///< Why no file is open. It is reported when data is asked for.
};

#endif
