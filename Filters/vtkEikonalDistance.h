#ifndef vtkEikonalDistance_h
#define vtkEikonalDistance_h

#include "vtkEikonalAlgorithm.h"

/**
 * @class vtkEikonalDistance
 * @brief The distance, or the travel time, from a surface to each voxel of an image.
 *
 * The surface is the optional second input, or else an iso-surface of the image, placed between the
 * voxels. The output is the input with the arrays `Distance` and `Reached`, and `Extended` if there
 * is an array to extend. Lengths are in world units.
 */
class EIKONALFILTERS_EXPORT vtkEikonalDistance : public vtkEikonalAlgorithm {
public:
  static vtkEikonalDistance* New();
  vtkTypeMacro(vtkEikonalDistance, vtkEikonalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum SpeedMeaningType { SPEED, SLOWNESS };
  enum AccuracyType { FIRST_ORDER, HIGH };
  enum PrecisionType { FLOAT, DOUBLE };

  ///@{
  /// A surface in place of the level set: polygons, the boundary of solids, or lines on a flat
  /// image. Without speeds or walls, the distance from it is exact. None by default.
  void SetSurfaceConnection(vtkAlgorithmOutput* port) { this->SetInputConnection(1, port); }
  void SetSurfaceData(vtkDataObject* data) { this->SetInputDataInternal(1, data); }
  ///@}

  /// The array that has the surface. The default is the input's active scalars, or its only array.
  void SetLevelSetArray(const char* name) { this->SelectArray(LevelSetArrayIndex, name); }

  /// Voxels where this array is zero are walls. By default there is no mask.
  void SetMaskArray(const char* name) { this->SelectArray(MaskArrayIndex, name); }

  /// With speeds, distances are travel times. By default there are none.
  void SetSpeedArray(const char* name) { this->SelectArray(SpeedArrayIndex, name); }

  ///@{
  /// What that array holds; by default speeds. A slowness is a cost for each unit of length: zero
  /// is free, and infinity is a wall.
  vtkSetMacro(SpeedMeaning, int);
  vtkGetMacro(SpeedMeaning, int);
  void SetSpeedMeaningToSpeed() { this->SetSpeedMeaning(SPEED); }
  void SetSpeedMeaningToSlowness() { this->SetSpeedMeaning(SLOWNESS); }
  ///@}

  /// An array whose values at the surface are carried outward. None by default.
  void SetExtendArray(const char* name) { this->SelectArray(ExtendArrayIndex, name); }

  ///@{
  /// The level of the surface. The default is 0.
  vtkSetMacro(IsoValue, double);
  vtkGetMacro(IsoValue, double);
  ///@}

  ///@{
  /// Makes the distance negative where the level is below the iso-value, or inside a closed
  /// Surface. On by default.
  vtkSetMacro(Signed, bool);
  vtkGetMacro(Signed, bool);
  vtkBooleanMacro(Signed, bool);
  ///@}

  ///@{
  /// How far to go on each side of the surface. The default, 0, means everywhere.
  vtkSetMacro(BandWidth, double);
  vtkGetMacro(BandWidth, double);
  ///@}

  ///@{
  /// A flag for each index axis, on which the first voxel then follows the last. None by default.
  vtkSetVector3Macro(Periodic, int);
  vtkGetVector3Macro(Periodic, int);
  ///@}

  ///@{
  /// The order of the differences. The default is first order.
  vtkSetMacro(Accuracy, int);
  vtkGetMacro(Accuracy, int);
  void SetAccuracyToFirstOrder() { this->SetAccuracy(FIRST_ORDER); }
  void SetAccuracyToHigh() { this->SetAccuracy(HIGH); }
  ///@}

  ///@{
  /// The type of `Distance` and `Extended`. The default is float.
  vtkSetMacro(Precision, int);
  vtkGetMacro(Precision, int);
  void SetPrecisionToFloat() { this->SetPrecision(FLOAT); }
  void SetPrecisionToDouble() { this->SetPrecision(DOUBLE); }
  ///@}

protected:
  enum { LevelSetArrayIndex, MaskArrayIndex, SpeedArrayIndex, ExtendArrayIndex };

  vtkEikonalDistance();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  bool IsOutputOnCells(vtkImageData* image) override;
  int GetOutputScalarType() const override {
    return this->Precision == DOUBLE ? VTK_DOUBLE : VTK_FLOAT;
  }
  vtkSmartPointer<vtkDataObject> ShareSecondInput(eikonal::ProcessGroup& group,
                                                  vtkDataObject* piece) override;
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

private:
  int SpeedMeaning = SPEED;
  int Periodic[3] = {0, 0, 0};
  double IsoValue = 0;
  bool Signed = true;
  double BandWidth = 0;
  int Accuracy = FIRST_ORDER;
  int Precision = FLOAT;
};

#endif
