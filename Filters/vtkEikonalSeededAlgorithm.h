#ifndef vtkEikonalSeededAlgorithm_h
#define vtkEikonalSeededAlgorithm_h

#include "vtkEikonalAlgorithm.h"

#include <array>
#include <memory>

namespace eikonal {
namespace filters {
struct SeedSettings;
class SpeedCache;
} // namespace filters
} // namespace eikonal

/**
 * @class vtkEikonalSeededAlgorithm
 * @brief A filter whose front starts from seeds, and that a mask can wall in.
 *
 * The seeds come from the first of these that is set: the optional second input, the seed array,
 * and the seed points. Input array 0 is the filter's main array, 1 the mask and 2 the seed array.
 */
class EIKONALFILTERS_EXPORT vtkEikonalSeededAlgorithm : public vtkEikonalAlgorithm {
public:
  vtkTypeMacro(vtkEikonalSeededAlgorithm, vtkEikonalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum SeedFromType { POINTS, CELLS };

  ///@{
  /// Seeds from a data set, with its `StartTime` and `Label` arrays if present.
  void SetSeedConnection(vtkAlgorithmOutput* port) { this->SetInputConnection(1, port); }
  void SetSeedData(vtkDataObject* data) { this->SetInputDataInternal(1, data); }
  ///@}

  ///@{
  /// Whether that input's points are the seeds, which is the default, or its lines, polygons and
  /// solids. Voxels beside those start at distance / speed, and voxels inside a solid at once.
  vtkSetMacro(SeedFrom, int);
  vtkGetMacro(SeedFrom, int);
  void SetSeedFromToPoints() { this->SetSeedFrom(POINTS); }
  void SetSeedFromToCells() { this->SetSeedFrom(CELLS); }
  ///@}

  /// Voxels where this array is zero are walls. By default there is no mask.
  void SetMaskArray(const char* name) { this->SelectArray(MaskArrayIndex, name); }

  /// Every non-zero voxel of this array is a seed, and its value the label. None by default.
  void SetSeedArray(const char* name) { this->SelectArray(SeedArrayIndex, name); }

  /// Seeds in world coordinates: x, y, z, x, y, z. None by default.
  vtkEikonalListMacro(SeedPoints, double);
  void AddSeedPoint(double x, double y, double z);

  /// A start time for each seed point. By default all are 0.
  vtkEikonalListMacro(SeedTimes, double);

  /// A label for each seed point.
  vtkEikonalListMacro(SeedLabels, int);

  /// A usable voxel at or near the centre of the input, as it was last updated. ParaView begins
  /// with a seed there.
  double* GetCentralPoint() VTK_SIZEHINT(3) { return this->FindUsablePoint(Centre); }

  /// Under MPI, finds that voxel, and a first target's, among all pieces. All ranks must call it.
  /// ParaView asks rank 0 alone for the points, so the XML has this as its `post_push`.
  void ShareCentralPoint();

protected:
  enum { MainArrayIndex, MaskArrayIndex, SeedArrayIndex, TensorArrayIndex, FibreArrayIndex };
  enum Landmark { Centre, HalfwayOut };

  vtkEikonalSeededAlgorithm();
  int FillInputPortInformation(int port, vtkInformation* info) override;
  vtkSmartPointer<vtkDataObject> ShareSecondInput(eikonal::ProcessGroup& group,
                                                  vtkDataObject* piece) override;

  /// Whether the main array holds speeds. If it does not, a seed may lie at any finite value.
  virtual bool TakesSpeeds() const { return true; }

  /// A usable voxel at or near a place on the input's diagonal.
  double* FindUsablePoint(Landmark landmark);

  /// With the speeds that are kept between updates.
  eikonal::filters::Inputs GetInputs(vtkImageData* image) override;

  eikonal::filters::SeedSettings GetSeedSettings() const;

private:
  int SeedFrom = POINTS;
  std::vector<double> SeedPoints;
  std::vector<double> SeedTimes;
  std::vector<int> SeedLabels;
  std::array<std::array<double, 3>, 2> UsablePoints{}; ///< For each landmark.
  bool AreUsablePointsShared = false;
  std::shared_ptr<eikonal::filters::SpeedCache> KeptSpeeds;
};

#endif
