#include "Filters/Files/Upstream.h"

#include "Filters/Support/Conversions.h"

#include <vtkFileSeriesReader.h>
#include <vtkImageData.h>

namespace eikonal::filters {

Upstream upstreamOf(vtkAlgorithm* writer) {
  Upstream upstream;
  vtkAlgorithm* stage = writer;
  for (; stage->GetNumberOfInputPorts() > 0 && stage->GetNumberOfInputConnections(0) > 0;
       stage = stage->GetInputAlgorithm()) {
    if (auto* input = vtkImageData::SafeDownCast(stage->GetInputDataObject(0, 0))) {
      upstream.images.push_back(imageOf(input));
    }
  }
  auto* series = vtkFileSeriesReader::SafeDownCast(stage);
  upstream.sourceIsA = [source =
                            series != nullptr ? series->GetReader() : stage](const char* name) {
    return source != nullptr && source->IsA(name) != 0;
  };
  return upstream;
}

} // namespace eikonal::filters
