#ifndef vtkEikonalAlgorithm_h
#define vtkEikonalAlgorithm_h

#include "EikonalFiltersModule.h"

#include <vtkImageAlgorithm.h>
#include <vtkSmartPointer.h>

#include <vector>

// VTK's wrappers read these headers, and do not know C++17.
namespace eikonal {
class ProcessGroup;
namespace filters {
struct Field;
struct Inputs;
class Messages;
struct PieceRequest;
class SplitImage;
} // namespace filters
} // namespace eikonal

/// Declares a list property: SetName, GetName, and AddToName and ClearName for ParaView. ParaView
/// hands a list over value by value, so that one of the wrong length is reported and not cut short.
#define vtkEikonalListMacro(name, type)                                                            \
  void Set##name(const std::vector<type>& values) {                                                \
    if (this->name != values) {                                                                    \
      this->name = values;                                                                         \
      this->Modified();                                                                            \
    }                                                                                              \
  }                                                                                                \
  std::vector<type> Get##name() const {                                                            \
    return this->name;                                                                             \
  }                                                                                                \
  void AddTo##name(type value) {                                                                   \
    this->name.push_back(value);                                                                   \
    this->Modified();                                                                              \
  }                                                                                                \
  void Clear##name() {                                                                             \
    this->Set##name({});                                                                           \
  }

/**
 * @class vtkEikonalAlgorithm
 * @brief What all of Eikonal's filters share: whole inputs, threads, ranks, errors and abort.
 *
 * A subclass implements Compute, which hands its properties and GetInputs to Core. Whatever that
 * throws is reported through VTK's error channel and leaves every output empty.
 *
 * Compute always finds one vtkImageData at input 0, and plain data objects at the outputs: a
 * rectilinear grid is converted, and the blocks of a composite data set are joined. The arrays that
 * it adds to an image at output 0 go back to those blocks.
 *
 * Under MPI, Compute runs on rank 0 and finds the whole image and all seed points at its inputs.
 * The arrays that it adds to an image at output 0 go back to the ranks' pieces, and other outputs
 * stay on rank 0. A source's Compute runs on every rank, for that rank's piece.
 */
class EIKONALFILTERS_EXPORT vtkEikonalAlgorithm : public vtkImageAlgorithm {
public:
  vtkTypeMacro(vtkEikonalAlgorithm, vtkImageAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// The most threads to use. The default, 0, means all cores. The result does not depend on it.
  vtkSetMacro(NumberOfThreads, int);
  vtkGetMacro(NumberOfThreads, int);
  ///@}

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                             vtkInformationVector* outputs) override;

protected:
  vtkEikonalAlgorithm() = default;

  /// Fills in the outputs. Throws eikonal::Error for input that cannot be used.
  virtual void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                       eikonal::filters::Messages& messages) = 0;

  /// This image, the chosen arrays and what is at input 1, as Core's filters take them.
  virtual eikonal::filters::Inputs GetInputs(vtkImageData* image);

  /// Under MPI, a filter that needs no gathered image fills in its piece here and returns true.
  /// All ranks must give the same answer.
  virtual bool ComputePiece(const eikonal::filters::SplitImage& /*image*/, vtkImageData* /*output*/,
                            eikonal::filters::Messages& /*messages*/) {
    return false;
  }

  /// Under MPI, what every rank finds at input 1 in place of its own piece. By default that is the
  /// seed points of all ranks.
  virtual vtkSmartPointer<vtkDataObject> ShareSecondInput(eikonal::ProcessGroup& group,
                                                          vtkDataObject* piece);

  /// The type of the one-component array that Compute makes the active scalars of output 0, such as
  /// VTK_FLOAT. VTK's imaging filters read it from the pipeline before there is any data.
  virtual int GetOutputScalarType() const { return VTK_VOID; }

  /// Whether that array will be on the cells. The image may be null, or not yet updated.
  virtual bool IsOutputOnCells(vtkImageData* image);

  /// Blocks on different grids get a Compute each. This counts those calls from 0 in each update,
  /// for a filter that keeps results between updates.
  int GetGridIndex() const { return this->GridIndex; }

  /// Changes when the data of any input does. What Compute finds at its inputs may be a fresh copy
  /// each time, whose own MTime tells nothing.
  vtkMTimeType GetInputStamp() const { return this->InputStamp; }

  /// The same for input 0 alone.
  vtkMTimeType GetImageStamp() const { return this->ImageStamp; }

  /// Called when an update has failed or was aborted.
  virtual void OnFailure() {}

  /// The piece that an update is for. A writer has no output to read that from.
  virtual eikonal::filters::PieceRequest GetPieceRequest(vtkInformation* request,
                                                         vtkInformationVector* outputs) const;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;

  /// Asks for the whole of every input, since a front can come from anywhere.
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

  /// Chooses an array by name, among the point arrays and then the cell arrays.
  void SelectArray(int index, const char* name);

private:
  struct Execution;

  int NumberOfThreads = 0;
  int GridIndex = 0;
  vtkMTimeType InputStamp = 0;
  vtkMTimeType ImageStamp = 0;
};

#endif
