#include "vtkEikonalNIfTIReader.h"

#include "Filters/NIfTI/InputFile.h"

#include <vtkObjectFactory.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalNIfTIReader);

void vtkEikonalNIfTIReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ConvertUnits: " << this->ConvertUnits << "\n";
}

std::unique_ptr<InputScan> vtkEikonalNIfTIReader::Open(const std::string& path) {
  return std::make_unique<nifti::InputFile>(path, this->ConvertUnits);
}
