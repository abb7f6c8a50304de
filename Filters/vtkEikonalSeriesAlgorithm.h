#ifndef vtkEikonalSeriesAlgorithm_h
#define vtkEikonalSeriesAlgorithm_h

#include "vtkEikonalSeededAlgorithm.h"

#include <cstdint>

namespace eikonal {
namespace filters {
class Reclaimable;
} // namespace filters
} // namespace eikonal

/**
 * @class vtkEikonalSeriesAlgorithm
 * @brief A seeded filter that can take all steps of a time series at once.
 *
 * If it wants all steps, the pipeline runs it once for each, which it gathers, and then once more
 * with the input at the step that was asked for. Later updates have that last pass alone, until the
 * series is outdated. Otherwise it runs as any filter does.
 */
class EIKONALFILTERS_EXPORT vtkEikonalSeriesAlgorithm : public vtkEikonalSeededAlgorithm {
public:
  vtkTypeMacro(vtkEikonalSeriesAlgorithm, vtkEikonalSeededAlgorithm);

protected:
  vtkEikonalSeriesAlgorithm();

  virtual bool WantsAllSteps() { return false; }

  /// Is asked once after each change here or upstream, and not when only the time changes.
  virtual bool IsSeriesOutdated() { return true; }

  /// Forgets what was gathered, so that the next update begins anew. Between updates, another
  /// filter that is short of memory may call it.
  virtual void DropSeries() {}

  /// Prevents that until the next update ends. A destructor calls it before it frees a series.
  void HoldSeries();

  /// With the pass that is under way, if it wants all steps.
  eikonal::filters::Inputs GetInputs(vtkImageData* image) override;

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  void OnFailure() override;

private:
  std::size_t GatheredSteps = 0;
  std::int64_t StepAsked = 0;
  bool WantsAnotherPass = false;
  bool HasTouchedReader = false;
  int Piece = 0; // What the passes under way were asked for.
  int NumberOfPieces = 1;
  std::shared_ptr<eikonal::filters::Reclaimable> SeriesOffer;
};

#endif
