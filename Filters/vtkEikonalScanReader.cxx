#include "vtkEikonalScanReader.h"

#include "Filters/DICOM/Folder.h"
#include "Filters/Files/Paths.h"
#include "Filters/MetaImage/MetaImage.h"
#include "Filters/NIfTI/InputFile.h"
#include "Filters/NRRD/Nrrd.h"

#include <vtkObjectFactory.h>
#include <vtkStringArray.h>

#include <filesystem>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalScanReader);

vtkEikonalScanReader::vtkEikonalScanReader() = default;
vtkEikonalScanReader::~vtkEikonalScanReader() = default;

void vtkEikonalScanReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Series: " << this->Series << "\n";
}

vtkStringArray* vtkEikonalScanReader::GetSeriesNames() {
  return this->SeriesNames;
}

std::unique_ptr<InputScan> vtkEikonalScanReader::Open(const std::string& path) {
  this->SeriesNames->Initialize();
  if (std::error_code ignored; !std::filesystem::is_directory(path, ignored)) {
    if (lengthOfFile(path) == 0) {
      throw Error("It is empty. Copy or download it again.");
    }
    if (hasEnding(path, ".nii") || hasEnding(path, ".nii.gz")) {
      return std::make_unique<nifti::InputFile>(path, false);
    }
    if (hasEnding(path, ".nrrd") || hasEnding(path, ".nhdr")) {
      return nrrd::open(path);
    }
    if (hasEnding(path, ".mha") || hasEnding(path, ".mhd")) {
      return metaimage::open(path);
    }
    if (hasEnding(path, ".gz") || hasEnding(path, ".zip")) {
      throw Error("It is an archive. Unpack it first.");
    }
  }
  const dicom::Folder folder(path);
  for (const std::string& name : folder.seriesNames()) {
    this->SeriesNames->InsertNextValue(name);
  }
  return folder.open(this->Series == "Auto" ? "" : this->Series);
}
