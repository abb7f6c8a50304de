#ifndef vtkEikonalSpeed_h
#define vtkEikonalSpeed_h

#include "vtkEikonalAlgorithm.h"

namespace eikonal {
struct SpeedOptions;
}

/**
 * @class vtkEikonalSpeed
 * @brief Turns a scan or a map into a speed for vtkEikonalArrivalTime.
 *
 * The output is the input with the array `Speed`, in [0, 1]. Lengths are in world units. A
 * parameter that is 0 by default is then drawn from the image, and the field data says what was
 * used. The speed is 0, a wall, where the image is NaN or infinite or the mask is zero.
 */
class EIKONALFILTERS_EXPORT vtkEikonalSpeed : public vtkEikonalAlgorithm {
public:
  static vtkEikonalSpeed* New();
  vtkTypeMacro(vtkEikonalSpeed, vtkEikonalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum ModelType { EDGES, INTENSITY, VESSELS, CLEARANCE };
  enum PolarityType { BRIGHT, DARK };

  /// The image's values. The default is the input's active scalars, or its only array.
  void SetImageArray(const char* name) { this->SelectArray(ImageArrayIndex, name); }

  /// The speed is 0 where this array is zero. None by default.
  void SetMaskArray(const char* name) { this->SelectArray(MaskArrayIndex, name); }

  ///@{
  /// Where the front is fast: away from edges (the default), within a range of values, along
  /// vessels, or far from walls.
  vtkSetMacro(Model, int);
  vtkGetMacro(Model, int);
  void SetModelToEdges() { this->SetModel(EDGES); }
  void SetModelToIntensity() { this->SetModel(INTENSITY); }
  void SetModelToVessels() { this->SetModel(VESSELS); }
  void SetModelToClearance() { this->SetModel(CLEARANCE); }
  ///@}

  ///@{
  /// Edges: 1 / (1 + exp(-(g - Beta) / Alpha)) of the gradient magnitude g at the scale Sigma, as
  /// in ITK. Sigma 0 is the smallest spacing. Alpha 0 draws both Alpha and Beta from the image.
  vtkSetMacro(Sigma, double);
  vtkGetMacro(Sigma, double);
  vtkSetMacro(Alpha, double);
  vtkGetMacro(Alpha, double);
  vtkSetMacro(Beta, double);
  vtkGetMacro(Beta, double);
  ///@}

  ///@{
  /// Intensity: the speed is 1 within the range, and falls outside it as a Gaussian whose sigma is
  /// the softness. The range 0, 0 is the image's brighter class; softness 0 is a twentieth of it.
  vtkSetVector2Macro(IntensityRange, double);
  vtkGetVector2Macro(IntensityRange, double);
  vtkSetMacro(Softness, double);
  vtkGetMacro(Softness, double);
  ///@}

  ///@{
  /// Vessels: the smallest and the largest radius to look for, and whether vessels are brighter
  /// (the default) or darker than what is around them.
  vtkSetVector2Macro(VesselRadii, double);
  vtkGetVector2Macro(VesselRadii, double);
  vtkSetMacro(VesselPolarity, int);
  vtkGetMacro(VesselPolarity, int);
  void SetVesselPolarityToBright() { this->SetVesselPolarity(BRIGHT); }
  void SetVesselPolarityToDark() { this->SetVesselPolarity(DARK); }
  ///@}

  ///@{
  /// Clearance: the distance from a wall at which the speed reaches 1; 0 is the largest there is.
  /// Dark walls, the default, are at or below the threshold, which is 0. Bright walls are above it.
  vtkSetMacro(ClearanceDistance, double);
  vtkGetMacro(ClearanceDistance, double);
  vtkSetMacro(WallThreshold, double);
  vtkGetMacro(WallThreshold, double);
  vtkSetMacro(WallPolarity, int);
  vtkGetMacro(WallPolarity, int);
  void SetWallPolarityToBright() { this->SetWallPolarity(BRIGHT); }
  void SetWallPolarityToDark() { this->SetWallPolarity(DARK); }
  ///@}

  ///@{
  /// No speed is lower, except in walls. The default is 0.001. Clearance ignores it.
  vtkSetMacro(MinimumSpeed, double);
  vtkGetMacro(MinimumSpeed, double);
  ///@}

protected:
  vtkEikonalSpeed() = default;

  int GetOutputScalarType() const override { return VTK_FLOAT; }
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;
  bool ComputePiece(const eikonal::filters::SplitImage& image, vtkImageData* output,
                    eikonal::filters::Messages& messages) override;

private:
  eikonal::SpeedOptions GetSettings() const;

  enum ArrayIndex { ImageArrayIndex, MaskArrayIndex };

  int Model = EDGES;
  double Sigma = 0;
  double Alpha = 0;
  double Beta = 0;
  double IntensityRange[2] = {0, 0};
  double Softness = 0;
  double VesselRadii[2] = {0, 0};
  int VesselPolarity = BRIGHT;
  double ClearanceDistance = 0;
  double WallThreshold = 0;
  int WallPolarity = DARK;
  double MinimumSpeed = 0.001;
};

#endif
