#pragma once

#include "Core/Runtime/Monitor.h"
#include "Filters/Parallel/SplitImage.h"

#include <vtkSmartPointer.h>

namespace eikonal::filters {

/// The whole image on rank 0, with the number arrays that all pieces have. Elsewhere it is null.
/// Throws Error if the pieces leave a gap.
vtkSmartPointer<vtkImageData> gatherImage(const SplitImage& image, Monitor& monitor);

/// The way back. On rank 0, `output` is `gathered` with more arrays, or is empty. On every rank it
/// becomes that rank's piece of the input with those arrays, and with the same field data.
void scatterImage(const SplitImage& image, vtkImageData* gathered, vtkImageData* output,
                  Monitor& monitor);

/// The seed points of all ranks, on every rank and in the order of the ranks. A seed that a lower
/// rank has too is left out: pieces share points, and some sources give every rank everything.
vtkSmartPointer<vtkDataObject> shareSeeds(ProcessGroup& group, vtkDataObject* piece);

} // namespace eikonal::filters
