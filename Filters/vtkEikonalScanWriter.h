#ifndef vtkEikonalScanWriter_h
#define vtkEikonalScanWriter_h

#include "vtkEikonalImageWriter.h"

#include <map>

/**
 * @class vtkEikonalScanWriter
 * @brief Writes one array of an image as .nrrd, .mha or .seg.nrrd, so that it overlays its scan.
 *
 * Positions are written in LPS, as ITK and 3D Slicer write them. A .seg.nrrd file is 3D Slicer's
 * segmentation: it has a segment, with a name and a colour, for each label other than 0.
 */
class EIKONALFILTERS_EXPORT vtkEikonalScanWriter : public vtkEikonalImageWriter {
public:
  static vtkEikonalScanWriter* New();
  vtkTypeMacro(vtkEikonalScanWriter, vtkEikonalImageWriter);

  ///@{
  /// For .seg.nrrd, the name of a label's segment. The default is "Segment 1" and so on.
  void AddSegmentName(int label, const char* name);
  void ClearSegmentNames();
  ///@}

  /// For .seg.nrrd: a label and then its red, green and blue from 0 to 1, for any number of labels.
  /// The others have the colours that the GUI gives them.
  vtkEikonalListMacro(SegmentColors, double);

protected:
  vtkEikonalScanWriter() = default;

  std::unique_ptr<eikonal::filters::OutputScan>
  Create(const eikonal::filters::ScanHeader& header, const eikonal::filters::Field& first,
         eikonal::filters::Messages& messages) override;

private:
  std::map<int, std::string> SegmentNames;
  std::vector<double> SegmentColors;
};

#endif
