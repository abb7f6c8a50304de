#pragma once

#include "Core/Grid/Grid.h"
#include "EikonalFiltersModule.h"

#include <vector>

class vtkInformation;

namespace eikonal::filters {

/// The time values that a port offers. There are none unless it is a time series.
std::vector<double> timeValuesOf(vtkInformation* port);

/// Makes an output a time series, or with no values, data without time.
void setTimeValues(vtkInformation* output, const std::vector<double>& values);

/// The last step that is not later than the time, or the first.
EIKONALFILTERS_EXPORT Index stepAt(double time, const std::vector<double>& values);

/// The step at the time that an output is asked for.
Index stepAskedOf(vtkInformation* output);

} // namespace eikonal::filters
