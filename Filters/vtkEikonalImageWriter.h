#ifndef vtkEikonalImageWriter_h
#define vtkEikonalImageWriter_h

#include "vtkEikonalAlgorithm.h"

#include <memory>
#include <string>

namespace eikonal {
namespace filters {
class OutputScan;
struct ScanHeader;
} // namespace filters
} // namespace eikonal

/**
 * @class vtkEikonalImageWriter
 * @brief What Eikonal's writers share: the array, time steps, ranks and messages.
 *
 * The image's world is taken as RAS, and its units from the field data that Eikonal's readers give.
 * A write that fails leaves any earlier file whole.
 */
class EIKONALFILTERS_EXPORT vtkEikonalImageWriter : public vtkEikonalAlgorithm {
public:
  vtkTypeMacro(vtkEikonalImageWriter, vtkEikonalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// The file to write. Its ending picks the format.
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
  /// Under MPI, set this to the number of ranks and call Write on all, as ParaView does. Rank 0
  /// gathers the image and writes it. The default is 1.
  vtkSetMacro(NumberOfPieces, int);
  vtkGetMacro(NumberOfPieces, int);
  ///@}

  /// Returns 1 if this rank wrote the file, and otherwise 0.
  int Write();

protected:
  vtkEikonalImageWriter();
  ~vtkEikonalImageWriter() override;

  /// Begins the file. Throws eikonal::Error if its format cannot hold the image.
  virtual std::unique_ptr<eikonal::filters::OutputScan>
  Create(const eikonal::filters::ScanHeader& header, const eikonal::filters::Field& first,
         eikonal::filters::Messages& messages) = 0;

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
  int NumberOfPieces = 1;

  std::unique_ptr<eikonal::filters::OutputScan> File; ///< Between the steps of a series.
  int Step = 0;
  bool Written = false;
};

#endif
