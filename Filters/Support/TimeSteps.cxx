#include "Filters/Support/TimeSteps.h"

#include "Core/Filters/Seeds/Series.h"

#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace eikonal::filters {

using Pipeline = vtkStreamingDemandDrivenPipeline;

std::vector<double> timeValuesOf(vtkInformation* port) {
  const double* values = port->Get(Pipeline::TIME_STEPS());
  return {values, values + port->Length(Pipeline::TIME_STEPS())};
}

void setTimeValues(vtkInformation* output, const std::vector<double>& values) {
  if (values.empty()) {
    output->Remove(Pipeline::TIME_STEPS());
    output->Remove(Pipeline::TIME_RANGE());
    return;
  }
  const std::array range{values.front(), values.back()};
  output->Set(Pipeline::TIME_STEPS(), values.data(), static_cast<int>(values.size()));
  output->Set(Pipeline::TIME_RANGE(), range.data(), 2);
}

Index stepAt(double time, const std::vector<double>& values) {
  return stepAtTime(time, values);
}

Index stepAskedOf(vtkInformation* output) {
  if (output->Has(Pipeline::UPDATE_TIME_STEP()) == 0) {
    return 0;
  }
  return stepAt(output->Get(Pipeline::UPDATE_TIME_STEP()), timeValuesOf(output));
}

} // namespace eikonal::filters
