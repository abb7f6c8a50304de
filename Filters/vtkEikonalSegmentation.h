#ifndef vtkEikonalSegmentation_h
#define vtkEikonalSegmentation_h

#include "vtkEikonalSeededAlgorithm.h"

#include <memory>

class vtkPolyData;
class vtkTable;

/**
 * @class vtkEikonalSegmentation
 * @brief The objects around some seeds in a scan, with no other setting needed.
 *
 * Seeds with one label grow one object, and several labels compete. By default every label is 1.
 * Output 0 is the input with the arrays `Segmentation` (0 is the background) and `ArrivalTime`.
 * Output 1 has a closed surface for each label, and output 2 a table with `Label`, `VoxelCount`,
 * `Volume` and `MeanIntensity`. Positions and volumes are in world units.
 */
class EIKONALFILTERS_EXPORT vtkEikonalSegmentation : public vtkEikonalSeededAlgorithm {
public:
  static vtkEikonalSegmentation* New();
  vtkTypeMacro(vtkEikonalSegmentation, vtkEikonalSeededAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum ModeType { GROW, BETWEEN_POINTS };
  enum StopType { AUTO, VOLUME, TIME };

  /// The scan. The default is the input's active scalars, or its only array.
  void SetImageArray(const char* name) { this->SelectArray(MainArrayIndex, name); }

  /// Points that belong to no object: x, y, z, x, y, z. None by default.
  vtkEikonalListMacro(BackgroundPoints, double);
  void AddBackgroundPoint(double x, double y, double z);

  ///@{
  /// Grow, the default, finds the objects around the seeds. Between Points finds the vessel that
  /// joins each seed to the next of its label.
  vtkSetMacro(Mode, int);
  vtkGetMacro(Mode, int);
  void SetModeToGrow() { this->SetMode(GROW); }
  void SetModeToBetweenPoints() { this->SetMode(BETWEEN_POINTS); }
  ///@}

  ///@{
  /// Where the fronts stop. The default, Auto, is at the boundary that the scan shows.
  vtkSetMacro(StopAt, int);
  vtkGetMacro(StopAt, int);
  void SetStopAtToAuto() { this->SetStopAt(AUTO); }
  void SetStopAtToVolume() { this->SetStopAt(VOLUME); }
  void SetStopAtToTime() { this->SetStopAt(TIME); }
  ///@}

  ///@{
  /// The volume of all objects together, for the stop at a volume. The default is 1000.
  vtkSetMacro(StopVolume, double);
  vtkGetMacro(StopVolume, double);
  ///@}

  ///@{
  /// For the stop at a time. The speed is 1 in the object's own tissue. The default is 10.
  vtkSetMacro(StopTime, double);
  vtkGetMacro(StopTime, double);
  ///@}

  ///@{
  /// Moves the boundary from the stop without solving again: -1 leaves a third of each object's
  /// volume, and 1 triples it. The default is 0.
  void SetGrowth(double growth);
  vtkGetMacro(Growth, double);
  ///@}

  ///@{
  /// Outputs 1 and 2.
  vtkPolyData* GetSurfaceOutput();
  vtkTable* GetTableOutput();
  ///@}

  /// Every setter but SetGrowth comes through here, and so asks for a new solve.
  void Modified() override;

protected:
  vtkEikonalSegmentation();
  ~vtkEikonalSegmentation() override;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int GetOutputScalarType() const override { return VTK_INT; }
  bool TakesSpeeds() const override { return false; }
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

private:
  struct Solved;

  std::unique_ptr<Solved> Solve(const eikonal::filters::Field& field,
                                eikonal::filters::Messages& messages);

  std::vector<double> BackgroundPoints;
  int Mode = GROW;
  int StopAt = AUTO;
  double StopVolume = 1000;
  double StopTime = 10;
  double Growth = 0;

  vtkTimeStamp SettingsTime;
  std::vector<std::unique_ptr<Solved>> Last; // For each grid of the input.
};

#endif
