#ifndef vtkEikonalSegmentation_h
#define vtkEikonalSegmentation_h

#include "vtkEikonalSeriesAlgorithm.h"

#include <memory>

class vtkDoubleArray;
class vtkPolyData;
class vtkTable;
namespace eikonal {
namespace filters {
class SegmentedScan;
struct SegmentationSettings;
class VolumeCurves;
} // namespace filters
} // namespace eikonal

/**
 * @class vtkEikonalSegmentation
 * @brief The objects around some seeds or in some boxes of a scan, with no other setting needed.
 *
 * Seeds with one label grow one object, and several labels compete. By default every label is 1.
 * Output 0 is the input with the arrays `Segmentation` (0 is the background) and `ArrivalTime`.
 * Output 1 has a closed surface for each label, and output 2 a table with `Label`, `VoxelCount`,
 * `Volume` and `MeanIntensity`. Positions and volumes are in world units.
 */
class EIKONALFILTERS_EXPORT vtkEikonalSegmentation : public vtkEikonalSeriesAlgorithm {
public:
  static vtkEikonalSegmentation* New();
  vtkTypeMacro(vtkEikonalSegmentation, vtkEikonalSeriesAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum ModeType { GROW, BETWEEN_POINTS };
  enum StopType { AUTO, VOLUME, TIME };

  /// The scan. The default is the input's active scalars, or its only array.
  void SetImageArray(const char* name) { this->SelectArray(MainArrayIndex, name); }

  /// Points that belong to no object: x, y, z, x, y, z. None by default.
  vtkEikonalListMacro(BackgroundPoints, double);
  void AddBackgroundPoint(double x, double y, double z);

  ///@{
  /// A world radius for each seed point, or each point of the Seeds input, and for each background
  /// point. Every voxel within it is certain. By default all are 0.
  vtkEikonalListMacro(SeedRadii, double);
  vtkEikonalListMacro(BackgroundRadii, double);
  ///@}

  /// Boxes along the image's axes, each of which an object lies in and about fills. A box is two
  /// opposite corners in world coordinates, and needs no seed. None by default.
  vtkEikonalListMacro(BoxPoints, double);

  /// A label for each box. By default the boxes go to the seeds' labels in rising order. If there
  /// are more boxes than labels, the lowest unused numbers from 1 up count as labels too.
  vtkEikonalListMacro(BoxLabels, int);

  ///@{
  /// Follows the objects through all steps of a time series, from the steps that have points. The
  /// first update reads every step, and moving through time solves nothing. Off by default.
  vtkSetMacro(AcrossTime, bool);
  vtkGetMacro(AcrossTime, bool);
  vtkBooleanMacro(AcrossTime, bool);
  ///@}

  ///@{
  /// With AcrossTime, a step index for each point. By default all are 0. A box holds in the step of
  /// its label's first seed, or else in step 0.
  vtkEikonalListMacro(SeedSteps, int);
  vtkEikonalListMacro(BackgroundSteps, int);
  ///@}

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
  /// With no seed and no box, gives an empty mask in place of an error. Off by default.
  vtkSetMacro(AllowEmpty, bool);
  vtkGetMacro(AllowEmpty, bool);
  vtkBooleanMacro(AllowEmpty, bool);
  ///@}

  ///@{
  /// The volumes of the last update, as triples: a label, a step and a volume. With AcrossTime they
  /// cover all steps. The unit is "ml", or on a flat image "mm2". It is empty for an image that has
  /// no `MillimetresPerUnit`, whose volumes are in world units.
  vtkDoubleArray* GetVolumeCurves();
  const char* GetVolumeUnit();
  ///@}

  ///@{
  /// Outputs 1 and 2.
  vtkPolyData* GetSurfaceOutput();
  vtkTable* GetTableOutput();
  ///@}

  /// Whether the outputs hold a result. They do not before the first update, or after one that has
  /// failed or was aborted.
  bool GetHasResult();

  /// Every setter but SetGrowth comes through here, and so asks for a new solve.
  void Modified() override;

protected:
  vtkEikonalSegmentation();
  ~vtkEikonalSegmentation() override;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int GetOutputScalarType() const override { return VTK_INT; }
  bool TakesSpeeds() const override { return false; }
  bool WantsAllSteps() override;
  bool IsSeriesOutdated() override;
  void DropSeries() override;
  void OnFailure() override;
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

private:
  /// Changes when another array is chosen, up to this index.
  vtkMTimeType GetArraysTime(int lastIndex);
  /// What is kept of the grid that Compute is called for.
  eikonal::filters::SegmentedScan& GetScan(bool isSeries);
  eikonal::filters::SegmentationSettings GetSettings(bool isSeries) const;

  std::vector<double> BackgroundPoints;
  std::vector<double> SeedRadii;
  std::vector<double> BackgroundRadii;
  std::vector<double> BoxPoints;
  std::vector<int> BoxLabels;
  bool AcrossTime = false;
  std::vector<int> SeedSteps;
  std::vector<int> BackgroundSteps;
  int Mode = GROW;
  int StopAt = AUTO;
  double StopVolume = 1000;
  double StopTime = 10;
  double Growth = 0;
  bool AllowEmpty = false;

  std::unique_ptr<eikonal::filters::VolumeCurves> Volumes;
  vtkSmartPointer<vtkDoubleArray> VolumeTriples;

  vtkTimeStamp SettingsTime;
  std::vector<std::unique_ptr<eikonal::filters::SegmentedScan>>
      Scans;                               // For each grid of the input.
  std::vector<vtkMTimeType> ImageSources;  // What they were read from, if from single images,
  std::vector<vtkMTimeType> SeriesSources; // or if from a series.
};

#endif
