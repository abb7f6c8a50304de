#include "Filters/Support/Palette.h"

#include <vtkColorSeries.h>
#include <vtkNew.h>

namespace eikonal::filters {

std::array<double, 3> colourOfLabel(int label, const std::vector<double>& chosen) {
  for (std::size_t n = 0; n + 3 < chosen.size(); n += 4) {
    if (chosen[n] == label) {
      return {chosen[n + 1], chosen[n + 2], chosen[n + 3]};
    }
  }
  const vtkNew<vtkColorSeries> palette;
  palette->SetColorScheme(vtkColorSeries::BREWER_QUALITATIVE_SET1);
  const vtkColor3ub colour = palette->GetColorRepeating(label > 0 ? label - 1 : -(label + 1));
  return {colour[0] / 255.0, colour[1] / 255.0, colour[2] / 255.0};
}

} // namespace eikonal::filters
