#ifndef vtkEikonalArrivalTime4D_h
#define vtkEikonalArrivalTime4D_h

#include "vtkEikonalArrivalTime.h"

#include <memory>

namespace eikonal {
namespace filters {
class ArrivalTime4D;
} // namespace filters
} // namespace eikonal

/**
 * @class vtkEikonalArrivalTime4D
 * @brief Arrival times through a time series, taken as one grid whose last axis is the time step.
 *
 * The first update gathers every step of the input and solves. Later ones serve their step from
 * that result, until the input or a property changes. The output has the input's time values, and
 * the arrays of vtkEikonalArrivalTime. With the gradient comes `ArrivalStepGradient`, its component
 * along the steps. A seed array, or a Seeds input that is a time series, seeds each step by itself.
 */
class EIKONALFILTERS_EXPORT vtkEikonalArrivalTime4D : public vtkEikonalArrivalTime {
public:
  static vtkEikonalArrivalTime4D* New();
  vtkTypeMacro(vtkEikonalArrivalTime4D, vtkEikonalArrivalTime);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// A step index for each seed point, or each point of the Seeds input. By default all are 0.
  vtkEikonalListMacro(SeedSteps, int);

  /// A step index for each target point. By default all are 0.
  vtkEikonalListMacro(TargetSteps, int);

  ///@{
  /// The world length of one step. The default, 0, means the image's mean spacing.
  vtkSetMacro(StepLength, double);
  vtkGetMacro(StepLength, double);
  ///@}

  ///@{
  /// Whether the first step follows the last, as in a heartbeat. Off by default.
  vtkSetMacro(PeriodicSteps, bool);
  vtkGetMacro(PeriodicSteps, bool);
  vtkBooleanMacro(PeriodicSteps, bool);
  ///@}

protected:
  vtkEikonalArrivalTime4D();
  ~vtkEikonalArrivalTime4D() override;

  bool WantsAllSteps() override { return true; }
  void DropSeries() override;
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;
  /// Under MPI the series is gathered on rank 0.
  bool ComputePiece(const eikonal::filters::SplitImage& /*image*/, vtkImageData* /*output*/,
                    eikonal::filters::Messages& /*messages*/) override {
    return false;
  }

private:
  std::vector<int> SeedSteps;
  std::vector<int> TargetSteps;
  double StepLength = 0;
  bool PeriodicSteps = false;
  std::vector<std::unique_ptr<eikonal::filters::ArrivalTime4D>> Kept; // For each grid of the input.
};

#endif
