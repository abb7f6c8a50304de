#ifndef vtkEikonalNIfTIWriter_h
#define vtkEikonalNIfTIWriter_h

#include "vtkEikonalImageWriter.h"

/**
 * @class vtkEikonalNIfTIWriter
 * @brief Writes one array of an image as .nii or .nii.gz, so that it overlays its scan anywhere.
 *
 * The sform and the qform hold the image's geometry. If the image came from vtkEikonalNIfTIReader,
 * they keep that file's codes and units.
 */
class EIKONALFILTERS_EXPORT vtkEikonalNIfTIWriter : public vtkEikonalImageWriter {
public:
  static vtkEikonalNIfTIWriter* New();
  vtkTypeMacro(vtkEikonalNIfTIWriter, vtkEikonalImageWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum VersionType { AUTO, NIFTI_1, NIFTI_2 };

  ///@{
  /// Auto, the default, writes NIfTI-1 unless the image's size or position needs NIfTI-2.
  vtkSetMacro(Version, int);
  vtkGetMacro(Version, int);
  void SetVersionToAuto() { this->SetVersion(AUTO); }
  void SetVersionToNIfTI1() { this->SetVersion(NIFTI_1); }
  void SetVersionToNIfTI2() { this->SetVersion(NIFTI_2); }
  ///@}

protected:
  vtkEikonalNIfTIWriter() = default;

  std::unique_ptr<eikonal::filters::OutputScan>
  Create(const eikonal::filters::ScanHeader& header, const eikonal::filters::Field& first,
         eikonal::filters::Messages& messages) override;

private:
  int Version = AUTO;
};

#endif
