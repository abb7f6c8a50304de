#ifndef vtkEikonalNIfTIWriter_h
#define vtkEikonalNIfTIWriter_h

#include "vtkEikonalAlgorithm.h"

#include <memory>
#include <string>

namespace eikonal {
namespace filters {
namespace nifti {
class OutputFile;
} // namespace nifti
} // namespace filters
} // namespace eikonal

/**
 * @class vtkEikonalNIfTIWriter
 * @brief Writes one array of an image as .nii or .nii.gz, so that it overlays its scan anywhere.
 *
 * The sform and the qform hold the image's geometry. If the image came from vtkEikonalNIfTIReader,
 * they keep that file's codes and units. A write that fails leaves any earlier file whole.
 */
class EIKONALFILTERS_EXPORT vtkEikonalNIfTIWriter : public vtkEikonalAlgorithm {
public:
  static vtkEikonalNIfTIWriter* New();
  vtkTypeMacro(vtkEikonalNIfTIWriter, vtkEikonalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum VersionType { AUTO, NIFTI_1, NIFTI_2 };

  ///@{
  /// A name that ends in .nii, or in .nii.gz for gzip.
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  ///@}

  /// The array to write. The default is the input's active scalars, or its only array.
  void SetImageArray(const char* name) { this->SelectArray(0, name); }

  ///@{
  /// On, the default, a time series becomes one 4D file. Off writes the current step.
  vtkSetMacro(WriteTimeSteps, bool);
  vtkGetMacro(WriteTimeSteps, bool);
  vtkBooleanMacro(WriteTimeSteps, bool);
  ///@}

  ///@{
  /// Auto, the default, writes NIfTI-1 unless the image's size or position needs NIfTI-2.
  vtkSetMacro(Version, int);
  vtkGetMacro(Version, int);
  void SetVersionToAuto() { this->SetVersion(AUTO); }
  void SetVersionToNIfTI1() { this->SetVersion(NIFTI_1); }
  void SetVersionToNIfTI2() { this->SetVersion(NIFTI_2); }
  ///@}

  ///@{
  /// Under MPI, set this to the number of ranks and call Write on all, as ParaView does. Rank 0
  /// gathers the image and writes it. The default is 1.
  vtkSetMacro(NumberOfPieces, int);
  vtkGetMacro(NumberOfPieces, int);
  ///@}

  /// Returns 1 if this rank wrote the file, and otherwise 0.
  int Write();

protected:
  vtkEikonalNIfTIWriter();
  ~vtkEikonalNIfTIWriter() override;

  eikonal::filters::PieceRequest GetPieceRequest(vtkInformation* request,
                                                 vtkInformationVector* outputs) const override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  /// Has the pipeline run once for each time step.
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

private:
  /// The times to write: none unless there is a series and WriteTimeSteps is on.
  std::vector<double> GetTimes(vtkInformationVector** inputs) const;

  std::string FileName;
  bool WriteTimeSteps = true;
  int Version = AUTO;
  int NumberOfPieces = 1;

  std::unique_ptr<eikonal::filters::nifti::OutputFile> File; ///< Between the steps of a series.
  int Step = 0;
  bool Written = false;
};

#endif
