#include "vtkEikonalScanWriter.h"

#include "Filters/Files/Paths.h"
#include "Filters/MetaImage/MetaImage.h"
#include "Filters/NRRD/Nrrd.h"
#include "Filters/NRRD/Segments.h"

#include <vtkObjectFactory.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalScanWriter);

void vtkEikonalScanWriter::AddSegmentName(int label, const char* name) {
  this->SegmentNames[label] = name != nullptr ? name : "";
  this->Modified();
}

void vtkEikonalScanWriter::ClearSegmentNames() {
  this->SegmentNames.clear();
  this->Modified();
}

std::unique_ptr<OutputScan> vtkEikonalScanWriter::Create(const ScanHeader& header,
                                                         const Field& first, Messages& messages) {
  const std::string path = this->GetFileName();
  if (hasEnding(path, ".seg.nrrd")) {
    return nrrd::create(path, header,
                        nrrd::describeSegments(header, first, this->SegmentNames,
                                               this->SegmentColors, messages.monitor()));
  }
  if (hasEnding(path, ".nrrd")) {
    return nrrd::create(path, header, {});
  }
  if (hasEnding(path, ".mha")) {
    return metaimage::create(path, header, messages);
  }
  throw Error("End its name with .nrrd, .seg.nrrd or .mha.");
}
