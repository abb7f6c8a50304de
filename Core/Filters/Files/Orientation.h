#pragma once

#include "Core/Filters/Data/Image.h"
#include "Core/Filters/Data/Messages.h"

namespace eikonal::filters {

/// Some of VTK's filters pass on an image's origin and field data, and drop its direction matrix.
/// This notes the origin of a flipped or turned image in its field data, so that the loss shows.
void markIfTurned(Image& image);

/// Whether the image's world is the body's, RAS: a reader has found an orientation in its file, and
/// no filter has dropped it.
bool isOriented(const Image& image);

/// What lies upstream of a writer.
struct Upstream {
  std::vector<ImagePtr> images;

  /// Whether the first source is of this VTK class. For a series of files, their reader counts.
  std::function<bool(const char* className)> sourceIsA;
};

/// Warns if a reader or a filter has dropped the orientation of the scan that is written.
void warnOfLostOrientation(const Image& written, const Upstream& upstream,
                           const Messages& messages);

} // namespace eikonal::filters
