#include "Core/Filters/Files/Orientation.h"

#include <algorithm>
#include <cmath>

namespace eikonal::filters {
namespace {

constexpr const char* markArray = "NIfTITurnedOrigin";

bool isTurned(const Image& image) {
  const auto& direction = image.frame.direction;
  return !std::equal(direction.begin(), direction.end(), Frame().direction.begin(),
                     [](double a, double b) { return std::abs(a - b) < 1e-6; });
}

/// Whether a marked image has its origin still, and no direction. Resampling gives a new origin.
bool hasLostDirection(const ImagePtr& image) {
  const std::vector<double> marked = image->fields.numbersOf(markArray);
  const Point& origin = image->frame.origin;
  return !isTurned(*image) &&
         std::equal(marked.begin(), marked.end(), origin.begin(), origin.end());
}

} // namespace

void markIfTurned(Image& image) {
  if (isTurned(image)) {
    image.fields.add(Array::of(image.frame.origin, markArray));
  }
}

bool isOriented(const Image& image) {
  const std::vector<double> flag = image.fields.numbersOf("Oriented");
  const bool wasTurned = !image.fields.numbersOf(markArray).empty();
  return !flag.empty() && flag.front() != 0 && (!wasTurned || isTurned(image));
}

void warnOfLostOrientation(const Image& written, const Upstream& upstream,
                           const Messages& messages) {
  constexpr std::array readers{"vtkDICOMImageReader", "vtkMetaImageReader", "vtkNrrdReader",
                               "vtkNIFTIImageReader", "vtkNIfTIReader",     "vtkAnalyzeReader"};
  if (std::any_of(readers.begin(), readers.end(), upstream.sourceIsA)) {
    messages.warn("ParaView's own reader has dropped the scan's orientation, so this file will ",
                  "not overlay the scan. Open the scan with Eikonal Scan Reader ",
                  "(EikonalScanReader), or as NIfTI with Eikonal NIfTI Reader, instead.");
  } else if (std::any_of(upstream.images.begin(), upstream.images.end(), hasLostDirection) &&
             !isTurned(written)) {
    messages.warn("A filter, such as Median, has dropped the scan's orientation, so this file ",
                  "will not overlay the scan. Select the scan and then that filter, and go on ",
                  "from their Append Attributes.");
  }
}

} // namespace eikonal::filters
