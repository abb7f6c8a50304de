#ifndef vtkEikonalFronts_h
#define vtkEikonalFronts_h

#include "vtkEikonalAlgorithm.h"

class vtkPolyData;

/**
 * @class vtkEikonalFronts
 * @brief Where the front is at some times: contours that heed an image's direction and its walls.
 *
 * The output has triangles for a 3D image, lines for a flat one and vertices for a row of voxels,
 * in world coordinates. Each point lies between two reached voxels, and has the image's arrays.
 * Triangles and their `Normals` face the later times. The field array `Times` lists the times used.
 */
class EIKONALFILTERS_EXPORT vtkEikonalFronts : public vtkEikonalAlgorithm {
public:
  static vtkEikonalFronts* New();
  vtkTypeMacro(vtkEikonalFronts, vtkEikonalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The fronts. This hides vtkImageAlgorithm's, which knows only images.
  vtkPolyData* GetOutput();

  /// The array to contour. The default, "Auto", is `ArrivalTime`, or else the active scalars.
  void SetTimeArray(const char* name) { this->SelectArray(0, name); }

#ifndef __VTK_WRAP__ // Scripts reach it through vtkAlgorithm's.
  /// Takes the name "Auto" for no choice.
  void SetInputArrayToProcess(int index, int port, int connection, int association,
                              const char* name) override;
  using vtkAlgorithm::SetInputArrayToProcess;
#endif

  /// A front is drawn at each. With none, the default, NumberOfFronts sets them.
  vtkEikonalListMacro(Times, double);

  ///@{
  /// Without Times, so many are spread evenly inside the reached range. The default is 5.
  vtkSetMacro(NumberOfFronts, int);
  vtkGetMacro(NumberOfFronts, int);
  ///@}

protected:
  vtkEikonalFronts() {
    this->SetTimeArray("Auto");
  }

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

private:
  std::vector<double> Times;
  int NumberOfFronts = 5;
};

#endif
