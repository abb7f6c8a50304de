#pragma once

class vtkAlgorithm;

namespace eikonal::filters {

/// If the filter's input comes from a series of image files, throws Error unless the file that was
/// read last has the voxels of the first.
///
/// No filter could tell from the image. ParaView gives every file of a series the first one's
/// geometry: it crops a larger file, and leaves the rest of a smaller one uninitialised.
///
/// Returns whether the reader took the look at its header for a change, as NetCDF's does.
bool checkFileOfSeries(vtkAlgorithm* filter);

} // namespace eikonal::filters
