#ifndef vtkEikonalImageReader_h
#define vtkEikonalImageReader_h

#include "vtkEikonalAlgorithm.h"

#include <memory>
#include <string>

namespace eikonal {
namespace filters {
class InputScan;
} // namespace filters
} // namespace eikonal

/**
 * @class vtkEikonalImageReader
 * @brief What Eikonal's readers share: geometry, time steps, pieces and messages.
 *
 * The output has the point array `Image`. Only the extent and the time step that are asked for are
 * read. The field data names the `LengthUnit` with its `MillimetresPerUnit`, the `TimeUnit`, and
 * the `FileSpace` in which the file gives positions. The output's own world is always RAS.
 */
class EIKONALFILTERS_EXPORT vtkEikonalImageReader : public vtkEikonalAlgorithm {
public:
  vtkTypeMacro(vtkEikonalImageReader, vtkEikonalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// The file to read.
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  ///@}

protected:
  vtkEikonalImageReader();
  ~vtkEikonalImageReader() override;

  /// Throws eikonal::Error for a file that cannot be read.
  virtual std::unique_ptr<eikonal::filters::InputScan> Open(const std::string& path) = 0;

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

private:
  std::string FileName;
  std::unique_ptr<eikonal::filters::InputScan> Opened;
  std::string Refusal; ///< Why no file is open. It is reported when data is asked for.
  bool HasWarned = false;
};

#endif
