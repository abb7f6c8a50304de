#include "vtkEikonalFronts.h"

#include "Filters/Support/Contours.h"
#include "Filters/Support/ReachedTimes.h"

#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <cmath>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalFronts);

namespace {

/// Each front is a pass over the image, so a mistyped count would seem to hang.
constexpr int mostFronts = 1000;

Field timeFieldOf(vtkAlgorithm* filter, vtkImageData* image) {
  if (!chosenField(filter, 0, image, "TimeArray")) {
    for (const Association association : {Association::Points, Association::Cells}) {
      if (const Field times = namedField(image, association, "ArrivalTime")) {
        return times;
      }
    }
  }
  return requiredField(filter, 0, image, "TimeArray");
}

std::vector<double> spreadTimes(int count, double earliest, double latest) {
  if (count < 1 || count > mostFronts) {
    throw Error("NumberOfFronts is ", count, ". Give a number from 1 to ", mostFronts, ".");
  }
  std::vector<double> times;
  for (int n = 1; n <= count; ++n) {
    const double share = n / (count + 1.0);
    times.push_back((1 - share) * earliest + share * latest);
  }
  return times;
}

/// Rising, and each once.
std::vector<double> distinctTimes(std::vector<double> times) {
  for (const double time : times) {
    if (!std::isfinite(time)) {
      throw Error("Times holds ", time, ". Give finite times.");
    }
  }
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

} // namespace

void vtkEikonalFronts::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Times: " << this->Times.size() << " values\n"
     << indent << "NumberOfFronts: " << this->NumberOfFronts << "\n";
}

vtkPolyData* vtkEikonalFronts::GetOutput() {
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(0));
}

void vtkEikonalFronts::SetInputArrayToProcess(int index, int port, int connection, int association,
                                              const char* name) {
  const bool isAuto = name == nullptr || std::string(name) == "Auto";
  this->Superclass::SetInputArrayToProcess(index, port, connection, association,
                                           isAuto ? "" : name);
}

int vtkEikonalFronts::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

void vtkEikonalFronts::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                               Messages& messages) {
  const Field field = timeFieldOf(this, vtkImageData::GetData(inputs[0]));
  if (field.array->GetDataType() == VTK_FLOAT || field.array->GetDataTypeSize() <= 2) {
    this->Draw<float>(field, vtkPolyData::GetData(outputs), messages);
  } else {
    this->Draw<double>(field, vtkPolyData::GetData(outputs), messages);
  }
}

template <typename Real>
void vtkEikonalFronts::Draw(const Field& field, vtkPolyData* output, Messages& messages) {
  const ReachedTimes<Real> reached = reachedTimesOf<Real>(field, messages);
  if (reached.earliest > reached.latest) {
    throw Error("\"", field.name(), "\" has no reached voxel with a finite value. ",
                "Give the filter the output of Eikonal Arrival Time.");
  }
  const std::vector<double> times = distinctTimes(
      this->Times.empty() ? spreadTimes(this->NumberOfFronts, reached.earliest, reached.latest)
                          : this->Times);

  Contours<Real> contours(field, reached.values);
  Monitor monitor(messages.progress());
  std::vector<double> missed;
  const vtkNew<vtkDoubleArray> used;
  used->SetName("Times");
  for (const double time : times) {
    monitor.report(static_cast<double>(used->InsertNextValue(time)) / times.size());
    if (!contours.add(time, monitor)) {
      missed.push_back(time);
    }
  }
  if (!missed.empty()) {
    messages.warn("There is no front at ", missed.front(),
                  missed.size() > 1 ? text(", nor at ", missed.size() - 1, " more of the times")
                                    : "",
                  ". The reached values of \"", field.name(), "\" run from ", reached.earliest,
                  " to ", reached.latest, ", and a front is drawn only among reached voxels.");
  }
  output->ShallowCopy(contours.result());
  output->GetFieldData()->PassData(field.image->GetFieldData());
  output->GetFieldData()->AddArray(used);
}
