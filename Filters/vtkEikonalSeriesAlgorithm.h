#ifndef vtkEikonalSeriesAlgorithm_h
#define vtkEikonalSeriesAlgorithm_h

#include "vtkEikonalSeededAlgorithm.h"

namespace eikonal {
namespace filters {
struct GatheredSeries;
struct GivenSeeds;
struct StepFields;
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

  /// The step that the update under way is for.
  std::int64_t GetStepAsked() const { return this->StepAsked; }

  /// The arrays of the image at input 0. `property` is what messages call the main array.
  eikonal::filters::StepFields GetFields(vtkInformationVector** inputs, const char* property);

  /// One pass over a grid. While steps are missing, it hands the input's to `gather` and returns a
  /// field that is false. After that it returns the main array of the step that was asked for.
  eikonal::filters::Field
  GatherStep(eikonal::filters::GatheredSeries& series, vtkInformationVector** inputs,
             const char* property, eikonal::filters::Messages& messages,
             const std::function<void(const eikonal::filters::StepFields&)>& gather);

  /// Adds the seeds that are known at this step. A seed array, or a Seeds input that is a time
  /// series, seeds each step by itself. All others come at step 0, and lie in their `seedSteps`.
  void GatherSeeds(eikonal::filters::GivenSeeds& seeds, const eikonal::filters::StepFields& fields,
                   const std::vector<int>& seedSteps, eikonal::filters::Messages& messages);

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
