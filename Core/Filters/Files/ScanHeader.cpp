#include "Core/Filters/Files/ScanHeader.h"

#include "Core/Filters/Files/Orientation.h"

#include <cmath>

namespace eikonal::filters {
namespace {

/// Takes RAS to this space, and back.
Affine flipBetweenRasAnd(const std::string& space) {
  Affine flip;
  flip.columns[0][0] = space[0] == 'R' ? 1 : -1;
  flip.columns[1][1] = space[1] == 'A' ? 1 : -1;
  return flip;
}

} // namespace

ScanHeader ScanHeader::of(const Field& field, const std::vector<double>& times) {
  ScanHeader header;
  header.valueType = static_cast<int>(field.array->type);
  header.components = field.array->components;
  const Geometry geometry = field.geometry();
  header.voxelToWorld.offset = geometry.toWorld({});
  for (int axis = 0; axis < 3; ++axis) {
    header.size[axis] = geometry.grid().size[axis];
    header.voxelToWorld.columns[axis] = geometry.stepAlong(axis);
  }
  if (!header.voxelToWorld.isInvertible()) {
    throw Error("The image's spacing or direction is too extreme for any reader to place its ",
                "voxels. Use other units, and three distinct axes.");
  }
  if (times.size() > 1) {
    header.times = times;
  }
  header.lengthUnit = lengthSymbol(field.image->fields.textOf("LengthUnit")).value_or(unknownUnit);
  header.timeUnit = timeSymbol(field.image->fields.textOf("TimeUnit")).value_or(unknownUnit);
  return header;
}

Index ScanHeader::voxelBytes() const {
  return bytesOf(static_cast<ValueType>(valueType)) * components;
}

void ScanHeader::place(const Affine& voxelToFile, const std::string& space) {
  if (!voxelToFile.isInvertible()) {
    throw Error("Its axes are flat or not finite, so its voxels have no place. Mend its spacing ",
                "and directions.");
  }
  voxelToWorld = flipBetweenRasAnd(space).after(voxelToFile);
  fileSpace = space;
}

Affine ScanHeader::voxelToLps() const {
  return flipBetweenRasAnd("LPS").after(voxelToWorld);
}

void ScanHeader::setComponents(Index count) {
  if (count > mostComponents) {
    throw Error("Its voxels have ", count, " components. At most ", mostComponents,
                " can be read.");
  }
  components = static_cast<int>(count);
}

void ScanHeader::setEvenTimes(Index count, double first, double step) {
  if (count > mostSteps) {
    throw Error("It has ", count, " time steps, and at most ", mostSteps, " can be read. ",
                "Split the series.");
  }
  step = std::isnormal(step) && std::isfinite(step * mostSteps) ? std::abs(step) : 1;
  // ParaView needs distinct times, which a wild offset would swallow.
  first = std::abs(first) < step * 1e14 ? first : 0;
  times.resize(count > 1 ? count : 0);
  for (std::size_t n = 0; n < times.size(); ++n) {
    times[n] = first + static_cast<double>(n) * step;
  }
}

double ScanHeader::evenTimeStep(const char* format, const Messages& messages) const {
  const double step = (times.back() - times.front()) / static_cast<double>(steps() - 1);
  for (Index n = 0; n < steps(); ++n) {
    if (std::abs(times[n] - times.front() - static_cast<double>(n) * step) > step / 1000) {
      messages.warn("The time steps are uneven, and ", format, " holds only even ones. The file ",
                    "has every step, ", step, " apart. NRRD would keep their times.");
      break;
    }
  }
  return step;
}

std::string ScanHeader::recogniseLengthUnit(const std::string& spelled) {
  const std::optional<std::string> symbol = lengthSymbol(spelled);
  const std::string warning = text("Its unit, \"", spelled, "\", is not known, and counts as mm. ",
                                   "For true volumes, give m, cm, mm, um or nm in its header.");
  if (!symbol && std::find(warnings.begin(), warnings.end(), warning) == warnings.end()) {
    warnings.push_back(warning);
  }
  return symbol.value_or(unknownUnit);
}

void ScanHeader::warnOfNoOrientation(const std::string& more) {
  isOriented = false;
  warnings.push_back(text("It gives no orientation, so its axes are taken as ", fileSpace,
                          ", as in ITK and ", "3D Slicer. Check any mask in your viewer.", more));
}

Image ScanHeader::outline() const {
  Image image{{{}, {size[0], size[1], size[2], 1}}, Frame::of(voxelToWorld)};
  image.fields.add("LengthUnit", lengthUnit);
  image.fields.add("MillimetresPerUnit", millimetresIn(lengthUnit));
  image.fields.add("TimeUnit", timeUnit);
  image.fields.add("FileSpace", fileSpace);
  image.fields.add("Oriented", Index{isOriented ? 1 : 0});
  markIfTurned(image);
  return image;
}

std::vector<std::string> ScanHeader::allWarnings() const {
  std::vector<std::string> all = warnings;
  if (voxelToWorld.isSheared()) {
    all.push_back(
        text("Its axes are sheared, as after a tilted gantry or a registration. Voxels lie in the ",
             "right places, and first-order arrival times and paths allow for it. Other distances ",
             "and volumes are computed as if the axes were at right angles. Resample it if that ",
             "matters."));
  }
  return all;
}

void ScanHeader::checkStep(const Field& step) const {
  const ScanHeader other = of(step, {});
  if (other.size != size || other.components != components || other.valueType != valueType ||
      other.voxelToWorld.columns != voxelToWorld.columns ||
      other.voxelToWorld.offset != voxelToWorld.offset) {
    throw Error("The time steps differ in size, type or geometry, and one file cannot hold that. ",
                "Turn WriteTimeSteps off, and write each by itself.");
  }
}

} // namespace eikonal::filters
