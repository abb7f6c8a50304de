#include "Filters/Support/FileSeries.h"

#include "Core/Filters/Seeds/Stack.h"
#include "Filters/Support/Extents.h"

#include <vtkFileSeriesReader.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkXMLReader.h>

namespace eikonal::filters {
namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

Geometry announcedGeometry(vtkInformation* port) {
  const vtkNew<vtkImageData> image;
  image->CopyInformationFromPipeline(port);
  image->SetExtent(port->Get(Pipeline::WHOLE_EXTENT()));
  return geometryOf(image, Association::Points);
}

/// The reader of single files has no pipeline of its own, so it is asked as the series asks it.
vtkSmartPointer<vtkInformation> headerOfCurrentFile(vtkSmartPointer<vtkAlgorithm> reader) {
  if (auto* xml = vtkXMLReader::SafeDownCast(reader)) {
    // It tells a file's extent only the first time.
    const auto twin = vtk::TakeSmartPointer(xml->NewInstance());
    twin->SetFileName(xml->GetFileName());
    reader = twin;
  }
  const vtkNew<vtkInformation> request;
  request->Set(Pipeline::REQUEST_INFORMATION());
  const vtkNew<vtkInformationVector> answer;
  answer->SetNumberOfInformationObjects(reader->GetNumberOfOutputPorts());
  vtkInformationVector** const noInputs = nullptr;
  reader->ProcessRequest(request, noInputs, answer);
  return answer->GetInformationObject(0);
}

} // namespace

bool checkFileOfSeries(vtkAlgorithm* filter) {
  vtkAlgorithm* source = filter;
  while (source->GetNumberOfInputPorts() > 0 && source->GetNumberOfInputConnections(0) > 0) {
    source = source->GetInputAlgorithm();
  }
  auto* series = vtkFileSeriesReader::SafeDownCast(source);
  vtkDataObject* read = series != nullptr && series->GetNumberOfFileNames() > 1
                            ? series->GetOutputDataObject(0)
                            : nullptr;
  if (read == nullptr || (read->IsA("vtkImageData") == 0 && read->IsA("vtkRectilinearGrid") == 0)) {
    return false;
  }

  const vtkMTimeType before = series->GetMTime();
  vtkInformation* first = series->GetOutputInformation(0);
  const vtkSmartPointer<vtkInformation> current = headerOfCurrentFile(series->GetReader());
  if (first->Has(Pipeline::WHOLE_EXTENT()) != 0 && current->Has(Pipeline::WHOLE_EXTENT()) != 0) {
    checkSameVoxels(announcedGeometry(first), announcedGeometry(current));
  }
  return series->GetMTime() != before;
}

} // namespace eikonal::filters
