#ifndef vtkEikonalTestMap_h
#define vtkEikonalTestMap_h

#include "vtkEikonalAlgorithm.h"

namespace eikonal {
struct TestMap;
} // namespace eikonal

/**
 * @class vtkEikonalTestMap
 * @brief The four speed maps of the survey by Gomez, Alvarez, Garrido and Moreno.
 *
 * The output has the point array `Speed`, whose values are the same on every platform. Its points
 * are the centres of voxels that fill the unit cube; for Barriers the last axis is 2 long. With
 * several steps it is a time series. Only the extent or piece that is asked for is made.
 */
class EIKONALFILTERS_EXPORT vtkEikonalTestMap : public vtkEikonalAlgorithm {
public:
  static vtkEikonalTestMap* New();
  vtkTypeMacro(vtkEikonalTestMap, vtkEikonalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum MapType { EMPTY, BARRIERS, RANDOM, CHECKERBOARD };

  ///@{
  /// Which map to make. The default is the empty one.
  vtkSetMacro(Map, int);
  vtkGetMacro(Map, int);
  void SetMapToEmpty() { this->SetMap(EMPTY); }
  void SetMapToBarriers() { this->SetMap(BARRIERS); }
  void SetMapToRandom() { this->SetMap(RANDOM); }
  void SetMapToCheckerboard() { this->SetMap(CHECKERBOARD); }
  ///@}

  ///@{
  /// The voxels along x, y and z, and the time steps. The default is 100, 100, 100, 1.
  vtkSetVector4Macro(Dimensions, int);
  vtkGetVector4Macro(Dimensions, int);
  ///@}

  ///@{
  /// The greatest speed of Random and Checkerboard, whose least is 1. The default is 10.
  vtkSetMacro(MaximumSpeed, double);
  vtkGetMacro(MaximumSpeed, double);
  ///@}

  ///@{
  /// The walls of Barriers. The default is 5.
  vtkSetMacro(NumberOfBarriers, int);
  vtkGetMacro(NumberOfBarriers, int);
  ///@}

  ///@{
  /// Picks the speeds of Random. The default is 0.
  vtkSetMacro(RandomSeed, int);
  vtkGetMacro(RandomSeed, int);
  ///@}

protected:
  vtkEikonalTestMap();

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

private:
  eikonal::TestMap GetTestMap() const;

  int Map = EMPTY;
  int Dimensions[4] = {100, 100, 100, 1};
  double MaximumSpeed = 10;
  int NumberOfBarriers = 5;
  int RandomSeed = 0;
};

#endif
