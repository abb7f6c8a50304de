#ifndef vtkEikonalArrivalTime_h
#define vtkEikonalArrivalTime_h

#include "vtkEikonalSeriesAlgorithm.h"

#include <string>

namespace eikonal {
namespace filters {
struct ArrivalTimeSettings;
} // namespace filters
} // namespace eikonal

/**
 * @class vtkEikonalArrivalTime
 * @brief The time at which a front from the seeds arrives at each voxel of a speed image.
 *
 * The output is the input with the arrays `ArrivalTime` and `Reached`, and on request `Label` and
 * `ArrivalGradient`. Its field data names the solver and counts its work. Positions, lengths and
 * volumes are in world units. A speed that is not positive and finite is a wall.
 */
class EIKONALFILTERS_EXPORT vtkEikonalArrivalTime : public vtkEikonalSeriesAlgorithm {
public:
  static vtkEikonalArrivalTime* New();
  vtkTypeMacro(vtkEikonalArrivalTime, vtkEikonalSeriesAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum SolverType { AUTO, FMM, FMM_FIB, SFMM, UFMM, GMM, FIM, FSM, LSM, DDQM, USFMM };
  enum SpeedMeaningType { SPEED, SLOWNESS };
  enum AccuracyType { FIRST_ORDER, HIGH };
  enum PrecisionType { FLOAT, DOUBLE };
  enum StopType { NEVER, TIME, VOLUME, FIRST_TARGET, ALL_TARGETS };
  enum UnreachedType { CEILING, NOT_A_NUMBER, INFINITE_TIME, VALUE };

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

  ///@{
  /// Auto, the default, is the fastest. The others are the nine methods of the survey, and USFMM,
  /// which it proposes.
  vtkSetMacro(Solver, int);
  vtkGetMacro(Solver, int);
  void SetSolverToAuto() { this->SetSolver(AUTO); }
  void SetSolverToFMM() { this->SetSolver(FMM); }
  void SetSolverToFMMFib() { this->SetSolver(FMM_FIB); }
  void SetSolverToSFMM() { this->SetSolver(SFMM); }
  void SetSolverToUFMM() { this->SetSolver(UFMM); }
  void SetSolverToGMM() { this->SetSolver(GMM); }
  void SetSolverToFIM() { this->SetSolver(FIM); }
  void SetSolverToFSM() { this->SetSolver(FSM); }
  void SetSolverToLSM() { this->SetSolver(LSM); }
  void SetSolverToDDQM() { this->SetSolver(DDQM); }
  void SetSolverToUSFMM() { this->SetSolver(USFMM); }
  ///@}

  ///@{
  /// High is second order, and needs the solver Auto or FMM. The default is first order.
  vtkSetMacro(Accuracy, int);
  vtkGetMacro(Accuracy, int);
  void SetAccuracyToFirstOrder() { this->SetAccuracy(FIRST_ORDER); }
  void SetAccuracyToHigh() { this->SetAccuracy(HIGH); }
  ///@}

  ///@{
  /// The type of the times. The default is float.
  vtkSetMacro(Precision, int);
  vtkGetMacro(Precision, int);
  void SetPrecisionToFloat() { this->SetPrecision(FLOAT); }
  void SetPrecisionToDouble() { this->SetPrecision(DOUBLE); }
  ///@}

  ///@{
  /// When to end early; by default never. Every voxel that is reached holds its final time.
  vtkSetMacro(StopAt, int);
  vtkGetMacro(StopAt, int);
  void SetStopAtToNever() { this->SetStopAt(NEVER); }
  void SetStopAtToTime() { this->SetStopAt(TIME); }
  void SetStopAtToVolume() { this->SetStopAt(VOLUME); }
  void SetStopAtToFirstTarget() { this->SetStopAt(FIRST_TARGET); }
  void SetStopAtToAllTargets() { this->SetStopAt(ALL_TARGETS); }
  ///@}

  ///@{
  /// The latest time to reach. The default is 1.
  vtkSetMacro(StopTime, double);
  vtkGetMacro(StopTime, double);
  ///@}

  ///@{
  /// The volume to reach, or on a flat image the area. The default is 1000.
  vtkSetMacro(StopVolume, double);
  vtkGetMacro(StopVolume, double);
  ///@}

  /// The targets of a stop: x, y, z, x, y, z. Each stands for the nearest open corner of its
  /// cell. None by default.
  vtkEikonalListMacro(TargetPoints, double);

  ///@{
  /// With a stop at targets, FMM, FMMFib, SFMM, UFMM and USFMM go their way first. They then reach
  /// fewer voxels, whose times can be a little late. Off by default.
  vtkSetMacro(Heuristic, bool);
  vtkGetMacro(Heuristic, bool);
  vtkBooleanMacro(Heuristic, bool);
  ///@}

  ///@{
  /// The time of unreached voxels. The default, the ceiling, is just above the latest reached time.
  vtkSetMacro(Unreached, int);
  vtkGetMacro(Unreached, int);
  void SetUnreachedToCeiling() { this->SetUnreached(CEILING); }
  void SetUnreachedToNaN() { this->SetUnreached(NOT_A_NUMBER); }
  void SetUnreachedToInfinity() { this->SetUnreached(INFINITE_TIME); }
  void SetUnreachedToValue() { this->SetUnreached(VALUE); }
  ///@}

  ///@{
  /// The time of unreached voxels after SetUnreachedToValue. The default is -1.
  vtkSetMacro(UnreachedValue, double);
  vtkGetMacro(UnreachedValue, double);
  ///@}

  ///@{
  /// Adds `Label`: that of the seed whose front arrives first, or 0. Off by default.
  vtkSetMacro(ComputeLabels, bool);
  vtkGetMacro(ComputeLabels, bool);
  vtkBooleanMacro(ComputeLabels, bool);
  ///@}

  ///@{
  /// Adds `ArrivalGradient`: the upwind gradient of the times, in world axes. Off by default.
  vtkSetMacro(ComputeGradient, bool);
  vtkGetMacro(ComputeGradient, bool);
  vtkBooleanMacro(ComputeGradient, bool);
  ///@}

  ///@{
  /// Parameters of single methods, as eikonal::MethodParameters describes them. Each default is 0,
  /// which draws a value from the problem.
  vtkSetMacro(UFMMBuckets, int);
  vtkGetMacro(UFMMBuckets, int);
  vtkSetMacro(UFMMRange, double);
  vtkGetMacro(UFMMRange, double);
  vtkSetMacro(GMMDelta, double);
  vtkGetMacro(GMMDelta, double);
  vtkSetMacro(FIMEpsilon, double);
  vtkGetMacro(FIMEpsilon, double);
  vtkSetMacro(DDQMStep, double);
  vtkGetMacro(DDQMStep, double);
  ///@}

protected:
  vtkEikonalArrivalTime() = default;

  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

  /// Auto solves each rank's piece where it is, unless there are tensors or periodic borders.
  bool ComputePiece(const eikonal::filters::SplitImage& image, vtkImageData* output,
                    eikonal::filters::Messages& messages) override;

  eikonal::filters::ArrivalTimeSettings GetSettings() const;

  int GetOutputScalarType() const override {
    return this->Precision == DOUBLE ? VTK_DOUBLE : VTK_FLOAT;
  }

private:
  std::string ChosenSpeedArray; ///< By SetSpeedArray, which ParaView does not call.
  int SpeedMeaning = SPEED;
  double FibreRatio = 2;
  int Periodic[3] = {0, 0, 0};
  int Solver = AUTO;
  int Accuracy = FIRST_ORDER;
  int Precision = FLOAT;
  int StopAt = NEVER;
  double StopTime = 1;
  double StopVolume = 1000;
  std::vector<double> TargetPoints;
  bool Heuristic = false;
  int Unreached = CEILING;
  double UnreachedValue = -1;
  bool ComputeLabels = false;
  bool ComputeGradient = false;
  int UFMMBuckets = 0;
  double UFMMRange = 0;
  double GMMDelta = 0;
  double FIMEpsilon = 0;
  double DDQMStep = 0;
};

#endif
