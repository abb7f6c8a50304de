#include "Filters/DICOM/Slices.h"

#include "Core/Runtime/Error.h"

#include <gdcmCSAHeader.h>
#include <vtkMath.h>

#include <algorithm>
#include <cmath>

namespace eikonal::filters::dicom {
namespace {

/// The numbers of an entry in Siemens's own header.
std::vector<double> csaNumbers(gdcm::CSAHeader& header, const char* name) {
  if (!header.FindCSAElementByName(name) || header.GetCSAElementByName(name).IsEmpty()) {
    return {};
  }
  const gdcm::ByteValue* value = header.GetCSAElementByName(name).GetByteValue();
  std::string written(value->GetPointer(), value->GetLength());
  std::replace(written.begin(), written.end(), '\0', ' ');
  return parseNumbers(written).value_or(std::vector<double>());
}

} // namespace

std::vector<Slice> tilesOf(const gdcm::DataSet& set, const Slice& mosaic) {
  gdcm::CSAHeader header;
  const gdcm::PrivateTag& tag = gdcm::CSAHeader::GetCSAImageHeaderInfoTag();
  if (set.FindDataElement(tag) && !set.GetDataElement(tag).IsEmpty()) {
    header.LoadFromDataElement(set.GetDataElement(tag));
  }
  const std::vector<double> count = csaNumbers(header, "NumberOfImagesInMosaic");
  const std::vector<double> normal = csaNumbers(header, "SliceNormalVector");
  if (count.empty() || normal.size() < 3) {
    throw Error("It is a mosaic without Siemens's CSA header, which gives the number and the ",
                "order of its slices. Export it again, and keep the private attributes.");
  }
  const auto across = static_cast<Index>(std::ceil(std::sqrt(std::clamp(count[0], 1.0, 1e9))));
  if (count[0] < 1 || mosaic.size[0] % across != 0 || mosaic.size[1] % across != 0) {
    throw Error("It is damaged: its mosaic cannot be cut into ", count[0], " slices.");
  }

  // The header places the whole frame so that its centre is that of the first tile.
  Slice tile = mosaic;
  tile.size = {mosaic.size[0] / across, mosaic.size[1] / across};
  const auto margin = [&](int axis) {
    return static_cast<double>(mosaic.size[axis] - tile.size[axis]) / 2;
  };
  const Affine& frame = mosaic.pixelToLps;
  const double sense = vtkMath::Dot(normal.data(), frame.columns[2].data()) < 0 ? -1 : 1;
  const double step = mosaic.spacingBetween > 0 ? mosaic.spacingBetween / frame.columnLength(2) : 1;
  std::vector<Slice> tiles;
  for (Index n = 0; n < static_cast<Index>(count[0]); ++n) {
    tile.corner = {n % across * tile.size[0], n / across * tile.size[1]};
    tile.pixelToLps.offset =
        frame.apply({margin(0), margin(1), sense * step * static_cast<double>(n)});
    tiles.push_back(tile);
  }
  return tiles;
}

} // namespace eikonal::filters::dicom
