#ifndef vtkEikonalMinimalPath_h
#define vtkEikonalMinimalPath_h

#include "vtkEikonalSeededAlgorithm.h"

#include <string>

class vtkPolyData;

/**
 * @class vtkEikonalMinimalPath
 * @brief The quickest path from the seeds to each target, through a speed image.
 *
 * The output has a polyline for each target that can be reached, from the seed to the target, in
 * world coordinates. Its points have `ArrivalTime`, and its cells `TargetId`, `Length`,
 * `TravelTime` and the seed's `Label`. The field array `TargetStatus` has an entry for each target:
 * 0 reached, 1 unreachable, 2 outside the image. A path across a periodic border has a polyline
 * for each piece, with the same cell values.
 */
class EIKONALFILTERS_EXPORT vtkEikonalMinimalPath : public vtkEikonalSeededAlgorithm {
public:
  static vtkEikonalMinimalPath* New();
  vtkTypeMacro(vtkEikonalMinimalPath, vtkEikonalSeededAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum SpeedMeaningType { SPEED, SLOWNESS };
  enum AccuracyType { FIRST_ORDER, HIGH };
  enum PrecisionType { FLOAT, DOUBLE };

  /// The paths. This hides vtkImageAlgorithm's, which knows only images.
  vtkPolyData* GetOutput();

  /// The speeds. The default is the input's active scalars, or its only array. An Eikonal filter's
  /// result, such as `ArrivalTime`, gets a warning unless it is chosen here.
  void SetSpeedArray(const char* name);

  ///@{
  /// What that array holds; by default speeds. A slowness is a cost for each unit of length: zero
  /// is free, and infinity is a wall.
  vtkSetMacro(SpeedMeaning, int);
  vtkGetMacro(SpeedMeaning, int);
  void SetSpeedMeaningToSpeed() { this->SetSpeedMeaning(SPEED); }
  void SetSpeedMeaningToSlowness() { this->SetSpeedMeaning(SLOWNESS); }
  ///@}

  /// A symmetric tensor D for each voxel, in world axes: 9 components, or xx, yy, zz, xy, yz, xz.
  /// The speed along an eigenvector is the voxel's speed times the root of the eigenvalue. With no
  /// speed array, or with this one as that, the voxel's speed is 1. None by default.
  void SetTensorArray(const char* name) { this->SelectArray(TensorArrayIndex, name); }

  /// In place of a tensor, a direction for each voxel. The voxel's speed is that across it.
  void SetFibreArray(const char* name) { this->SelectArray(FibreArrayIndex, name); }

  ///@{
  /// The speed along a fibre over that across it. The default is 2.
  vtkSetMacro(FibreRatio, double);
  vtkGetMacro(FibreRatio, double);
  ///@}

  ///@{
  /// A flag for each index axis, on which the first voxel then follows the last. None by default.
  vtkSetVector3Macro(Periodic, int);
  vtkGetVector3Macro(Periodic, int);
  ///@}

  /// Where the paths end, in world coordinates: x, y, z, x, y, z. None by default.
  vtkEikonalListMacro(TargetPoints, double);

  /// Points that every path passes, in this order. None by default.
  vtkEikonalListMacro(WayPoints, double);

  ///@{
  /// The accuracy of the times that the paths follow. The default is first order.
  vtkSetMacro(Accuracy, int);
  vtkGetMacro(Accuracy, int);
  void SetAccuracyToFirstOrder() { this->SetAccuracy(FIRST_ORDER); }
  void SetAccuracyToHigh() { this->SetAccuracy(HIGH); }
  ///@}

  ///@{
  /// The type of those times. The default is double, which keeps a slope behind very slow voxels.
  vtkSetMacro(Precision, int);
  vtkGetMacro(Precision, int);
  void SetPrecisionToFloat() { this->SetPrecision(FLOAT); }
  void SetPrecisionToDouble() { this->SetPrecision(DOUBLE); }
  ///@}

  /// A usable voxel halfway from the input's centre to its far corner. ParaView begins with a
  /// target there.
  double* GetOuterPoint() VTK_SIZEHINT(3) { return this->FindUsablePoint(HalfwayOut); }

protected:
  vtkEikonalMinimalPath() = default;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

private:
  std::string ChosenSpeedArray; ///< By SetSpeedArray, which ParaView does not call.
  int SpeedMeaning = SPEED;
  double FibreRatio = 2;
  int Periodic[3] = {0, 0, 0};
  std::vector<double> TargetPoints;
  std::vector<double> WayPoints;
  int Accuracy = FIRST_ORDER;
  int Precision = DOUBLE;
};

#endif
