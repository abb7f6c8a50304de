#include "vtkEikonalArrivalTime.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include <iostream>

int main() {
  vtkNew<vtkImageData> speed;
  speed->SetDimensions(11, 11, 1);
  speed->AllocateScalars(VTK_FLOAT, 1);
  speed->GetPointData()->GetScalars()->Fill(2);

  vtkNew<vtkEikonalArrivalTime> times;
  times->SetInputData(speed);
  times->SetSeedPoints({0, 0, 0});
  times->Update();
  std::cout << times->GetOutput()->GetScalarComponentAsDouble(10, 0, 0, 0) << "\n";
}
