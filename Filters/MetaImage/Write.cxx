#include "Filters/MetaImage/MetaIO.h"
#include "Filters/MetaImage/MetaImage.h"

#include <cmath>

namespace eikonal::filters::metaimage {
namespace {

/// The side of the patient from which an axis in LPS mostly runs, as ITK notes it.
char sideAtStartOf(const Point& direction) {
  const auto* largest =
      std::max_element(direction.begin(), direction.end(),
                       [](double a, double b) { return std::abs(a) < std::abs(b); });
  return (*largest > 0 ? "RAI" : "LPS")[largest - direction.begin()];
}

std::string formatHeader(const ScanHeader& header, const Messages& messages) {
  const auto* type = std::find_if(valueTypes.begin(), valueTypes.end(), [&](const auto& pair) {
    return pair.second == header.valueType;
  });
  if (type == valueTypes.end()) {
    throw Error("MetaImage has no type for this array. Convert it to float.");
  }
  const Affine affine = header.voxelToLps();
  const bool isSeries = header.steps() > 1;
  std::array<int, 4> size{0, 0, 0, static_cast<int>(header.steps())};
  std::array<double, 4> spacing{0, 0, 0, isSeries ? header.evenTimeStep("MetaImage", messages) : 1};
  for (int axis = 0; axis < 3; ++axis) {
    size[axis] = static_cast<int>(header.size[axis]);
    spacing[axis] = affine.columnLength(axis);
  }

  io::MetaImage image;
  image.InitializeEssential(isSeries ? 4 : 3, size.data(), spacing.data(), type->first,
                            header.components, nullptr, false);
  const Affine directions = affine.normalised();
  for (int axis = 0; axis < 3; ++axis) {
    image.Offset(axis, affine.offset[axis]);
    image.AnatomicalOrientation(axis, sideAtStartOf(directions.columns[axis]));
    for (int row = 0; row < 3; ++row) {
      image.TransformMatrix(axis, row, directions.columns[axis][row]);
    }
  }
  if (isSeries) {
    image.Offset(3, header.times.front());
    image.TransformMatrix(3, 3, 1);
  }
  if (header.lengthUnit != unknownUnit) {
    image.AddUserField("DistanceUnits", io::MET_STRING, static_cast<int>(header.lengthUnit.size()),
                       header.lengthUnit.c_str());
  }
  image.BinaryData(true);
  image.ElementDataFileName("LOCAL");
  image.SetDoublePrecision(17);

  std::stringbuf bytes;
  std::ofstream stream; // MetaIO takes no other kind.
  stream.imbue(std::locale::classic());
  stream.std::ios::rdbuf(&bytes);
  image.WriteStream(&stream, false);
  return bytes.str();
}

class OutputFile : public OutputScan {
public:
  OutputFile(const std::string& path, const ScanHeader& header, const Messages& messages)
      : OutputScan(path, header) {
    file_.write(formatHeader(header, messages));
  }
};

} // namespace

std::unique_ptr<OutputScan> create(const std::string& path, const ScanHeader& header,
                                   const Messages& messages) {
  return std::make_unique<OutputFile>(path, header, messages);
}

} // namespace eikonal::filters::metaimage
