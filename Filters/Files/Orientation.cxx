#include "Filters/Files/Orientation.h"

#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkFileSeriesReader.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>

#include <algorithm>
#include <cmath>

namespace eikonal::filters {
namespace {

constexpr const char* markArray = "NIfTITurnedOrigin";

bool isTurned(vtkImageData* image) {
  const vtkNew<vtkMatrix3x3> identity;
  const double* direction = image->GetDirectionMatrix()->GetData();
  return !std::equal(direction, direction + 9, identity->GetData(),
                     [](double a, double b) { return std::abs(a - b) < 1e-6; });
}

/// Whether a marked image has its origin still, and no direction. Resampling gives a new origin.
bool hasLostDirection(vtkImageData* image) {
  auto* origin = vtkDoubleArray::SafeDownCast(image->GetFieldData()->GetArray(markArray));
  return origin != nullptr && origin->GetNumberOfValues() == 3 && !isTurned(image) &&
         std::equal(origin->Begin(), origin->End(), image->GetOrigin());
}

bool readsWithoutOrientation(vtkAlgorithm* source) {
  if (auto* series = vtkFileSeriesReader::SafeDownCast(source)) {
    source = series->GetReader();
  }
  constexpr std::array readers{"vtkDICOMImageReader", "vtkMetaImageReader", "vtkNrrdReader",
                               "vtkNIFTIImageReader", "vtkNIfTIReader",     "vtkAnalyzeReader"};
  return source != nullptr && std::any_of(readers.begin(), readers.end(),
                                          [&](const char* name) { return source->IsA(name); });
}

} // namespace

void markIfTurned(vtkImageData* image) {
  if (isTurned(image)) {
    const vtkNew<vtkDoubleArray> origin;
    origin->SetName(markArray);
    for (int axis = 0; axis < 3; ++axis) {
      origin->InsertNextValue(image->GetOrigin()[axis]);
    }
    image->GetFieldData()->AddArray(origin);
  }
}

bool isOriented(vtkImageData* image) {
  vtkDataArray* flag = image->GetFieldData()->GetArray("Oriented");
  const bool wasTurned = image->GetFieldData()->HasArray(markArray) != 0;
  return flag != nullptr && flag->GetNumberOfTuples() > 0 && flag->GetComponent(0, 0) != 0 &&
         (!wasTurned || isTurned(image));
}

void warnOfLostOrientation(vtkAlgorithm* writer, vtkImageData* image, const Messages& messages) {
  bool isDropped = false;
  vtkAlgorithm* stage = writer;
  for (; stage->GetNumberOfInputPorts() > 0 && stage->GetNumberOfInputConnections(0) > 0;
       stage = stage->GetInputAlgorithm()) {
    auto* input = vtkImageData::SafeDownCast(stage->GetInputDataObject(0, 0));
    isDropped = isDropped || (input != nullptr && hasLostDirection(input));
  }
  if (readsWithoutOrientation(stage)) {
    messages.warn("ParaView's own reader has dropped the scan's orientation, so this file will ",
                  "not overlay the scan. Open the scan with Eikonal Scan Reader ",
                  "(EikonalScanReader) instead.");
  } else if (isDropped && !isTurned(image)) {
    messages.warn("A filter, such as Median, has dropped the scan's orientation, so this file ",
                  "will not overlay the scan. Select the scan and then that filter, and go on ",
                  "from their Append Attributes.");
  }
}

} // namespace eikonal::filters
