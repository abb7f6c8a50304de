#ifndef vtkEikonalSlice_h
#define vtkEikonalSlice_h

#include "vtkEikonalAlgorithm.h"

/**
 * @class vtkEikonalSlice
 * @brief One layer of an image's voxels, and all that a view needs to put it upright on a screen.
 *
 * The output is a table, which reaches a client with every digit of its geometry. Its column
 * `Value` holds the layer row by row. Its field data holds:
 *
 * - `Size`: the image's voxels along each of its axes.
 * - `Axes`: the axes along a row, from row to row, and through the layer.
 * - `Index`: the layer's place along the last of those, from 0.
 * - `IndexToWorld`: a 4 x 4 matrix, row by row.
 * - `Right` and `Up`: the screen's directions in the world.
 * - `Plane`, a name, and `Sides`: the body's at the left, right, bottom and top, if they are known.
 *   Spaces part them, and an oblique one has several letters.
 * - `Percentiles`: their values.
 */
class EIKONALFILTERS_EXPORT vtkEikonalSlice : public vtkEikonalAlgorithm {
public:
  static vtkEikonalSlice* New();
  vtkTypeMacro(vtkEikonalSlice, vtkEikonalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum PlaneType { SAGITTAL, CORONAL, AXIAL };

  /// The default is the input's active scalars, or its only array.
  void SetImageArray(const char* name) { this->SelectArray(0, name); }

  ///@{
  /// The layer lies along the two axes of the image that are nearest to this plane of the world.
  /// The default is Axial, the plane of x and y. A flat image is its own layer.
  vtkSetClampMacro(Plane, int, SAGITTAL, AXIAL);
  vtkGetMacro(Plane, int);
  ///@}

  /// The layer is the nearest to this world point. With none, the default, it is the middle one.
  vtkEikonalListMacro(SlicePoint, double);

  /// From 0 to 100, of a sample of the whole image. It leaves out walls, unreached voxels, and the
  /// lowest value, with which scans are padded. None by default.
  vtkEikonalListMacro(Percentiles, double);

protected:
  vtkEikonalSlice() = default;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               eikonal::filters::Messages& messages) override;

private:
  int Plane = AXIAL;
  std::vector<double> SlicePoint;
  std::vector<double> Percentiles;

  std::vector<float> Sample;  // Sorted,
  vtkMTimeType SampledAt = 0; // and the MTime of its array.
};

#endif
