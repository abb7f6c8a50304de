#include "vtkEikonalNIfTIWriter.h"

#include "Filters/NIfTI/OutputFile.h"

#include <vtkObjectFactory.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalNIfTIWriter);

void vtkEikonalNIfTIWriter::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Version: " << this->Version << "\n";
}

std::unique_ptr<OutputScan> vtkEikonalNIfTIWriter::Create(const ScanHeader& header,
                                                          const Field& first, Messages& messages) {
  return std::make_unique<nifti::OutputFile>(this->GetFileName(), header,
                                             nifti::Space::storedIn(first.image->fields),
                                             this->Version, messages);
}
