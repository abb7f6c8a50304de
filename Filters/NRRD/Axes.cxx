#include "Filters/NRRD/Teem.h"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace eikonal::filters::nrrd {
namespace {

std::string valueOfKey(const Nrrd& nrrd, const std::string& key) {
  const char* value = nrrdKeyValueGet(&nrrd, key.c_str());
  return value != nullptr ? value : "";
}

/// A file may name its space, and still give only spacings.
bool hasDirections(const Nrrd& nrrd) {
  return std::any_of(nrrd.axis, nrrd.axis + nrrd.dim, [&](const NrrdAxisInfo& axis) {
    return nrrd.spaceDim > 0 && std::isfinite(axis.spaceDirection[0]);
  });
}

/// The times that 3D Slicer lists for a sequence or a multi-volume, and their unit.
std::pair<std::string, std::string> listedTimes(const Nrrd& nrrd, unsigned axis) {
  const std::string labels = valueOfKey(nrrd, "MultiVolume.FrameLabels");
  if (!labels.empty() && nrrd.axis[axis].kind == nrrdKindList) {
    return {labels, valueOfKey(nrrd, "MultiVolume.FrameIdentifyingDICOMTagUnits")};
  }
  return {valueOfKey(nrrd, indexKey(axis, "values")), valueOfKey(nrrd, indexKey(axis, "unit"))};
}

/// Whether an axis has a place: one of space, or a fourth that ITK counts among them.
bool isPlaced(const Nrrd& nrrd, unsigned axis) {
  const NrrdAxisInfo& info = nrrd.axis[axis];
  if (hasDirections(nrrd)) {
    return std::isfinite(info.spaceDirection[0]);
  }
  if (info.kind != nrrdKindUnknown) {
    return info.kind == nrrdKindDomain || info.kind == nrrdKindSpace;
  }
  // Old files name no kinds, and give a first axis of components no spacing.
  return axis > 0 || nrrd.dim == 1 || std::isfinite(info.spacing) ||
         !std::isfinite(nrrd.axis[1].spacing);
}

bool isTime(const Nrrd& nrrd, unsigned axis, const std::vector<unsigned>& space) {
  const int kind = nrrd.axis[axis].kind;
  const bool isPlainList =
      kind == nrrdKindUnknown || kind == nrrdKindList || nrrdKindIsDomain(kind) != 0;
  return kind == nrrdKindTime || isPlaced(nrrd, axis) || (isPlainList && axis > space.back()) ||
         !listedTimes(nrrd, axis).first.empty();
}

/// Each coordinate's unit, as a multiple of the first that is named, which becomes the scan's.
Point unitFactors(const std::vector<const char*>& spellings, ScanHeader& header) {
  Point factors{1, 1, 1};
  for (std::size_t n = 0; n < spellings.size(); ++n) {
    const std::string unit =
        header.recogniseLengthUnit(spellings[n] != nullptr ? spellings[n] : "");
    if (header.lengthUnit == unknownUnit) {
      header.lengthUnit = unit;
    } else if (unit != unknownUnit) {
      factors[n] = millimetresIn(unit) / millimetresIn(header.lengthUnit);
    }
  }
  return factors;
}

const char* anatomicalSpace(int space) {
  switch (space) {
  case nrrdSpaceRightAnteriorSuperior:
  case nrrdSpaceRightAnteriorSuperiorTime:
    return "RAS";
  case nrrdSpaceLeftAnteriorSuperior:
  case nrrdSpaceLeftAnteriorSuperiorTime:
    return "LAS";
  case nrrdSpaceLeftPosteriorSuperior:
  case nrrdSpaceLeftPosteriorSuperiorTime:
    return "LPS";
  default:
    return nullptr;
  }
}

void placeByDirections(const Nrrd& nrrd, const std::vector<unsigned>& axes, ScanHeader& header) {
  const unsigned rows = std::min(nrrd.spaceDim, 3U);
  const Point factors = unitFactors({nrrd.spaceUnits, nrrd.spaceUnits + rows}, header);
  Affine affine;
  for (unsigned row = 0; row < rows; ++row) {
    for (std::size_t n = 0; n < axes.size(); ++n) {
      affine.columns[n][row] = nrrd.axis[axes[n]].spaceDirection[row] * factors[row];
    }
    const double origin = nrrd.spaceOrigin[row];
    affine.offset[row] = std::isnan(origin) ? 0 : origin * factors[row];
  }
  const char* space = anatomicalSpace(nrrd.space);
  header.place(affine.completed(static_cast<int>(axes.size())), space != nullptr ? space : "LPS");
  if (space == nullptr) {
    header.isOriented = false;
    header.warnings.emplace_back("It names no anatomical space, and is taken as LPS, as in ITK.");
  }
}

/// The first sample's position and the step to the next, along an axis that has no direction.
std::pair<double, double> samplesAlong(const NrrdAxisInfo& axis) {
  const bool onNodes = axis.center == nrrdCenterNode; // Cells are NRRD's default.
  double step = axis.spacing;
  if (std::isnan(step)) {
    step = (axis.max - axis.min) / static_cast<double>(axis.size - (onNodes ? 1 : 0));
  }
  step = std::isfinite(step) ? step : 1;
  return {std::isnan(axis.min) ? 0 : axis.min + (onNodes ? 0 : step / 2), step};
}

void placeBySpacings(const Nrrd& nrrd, const std::vector<unsigned>& axes, ScanHeader& header) {
  std::vector<const char*> units(axes.size());
  std::transform(axes.begin(), axes.end(), units.begin(),
                 [&](unsigned axis) { return nrrd.axis[axis].units; });
  const Point factors = unitFactors(units, header);
  Affine affine;
  for (std::size_t n = 0; n < axes.size(); ++n) {
    const auto [first, step] = samplesAlong(nrrd.axis[axes[n]]);
    const bool hasOrigin = n < nrrd.spaceDim && std::isfinite(nrrd.spaceOrigin[n]);
    affine.offset[n] = (hasOrigin ? nrrd.spaceOrigin[n] : first) * factors[n];
    affine.columns[n][n] = step * factors[n];
  }
  const char* space = anatomicalSpace(nrrd.space);
  header.place(affine, space != nullptr ? space : "LPS");
  header.warnOfNoOrientation();
}

void setTimes(const Nrrd& nrrd, unsigned axis, ScanHeader& header) {
  const NrrdAxisInfo& info = nrrd.axis[axis];
  auto [first, step] = samplesAlong(info);
  const char* unit = info.units;
  if (nrrd.spaceDim > 3 && hasDirections(nrrd) && isPlaced(nrrd, axis)) {
    const double* direction = info.spaceDirection;
    if (direction[0] != 0 || direction[1] != 0 || direction[2] != 0) {
      throw Error("Its fourth axis moves through space. Save each step by itself.");
    }
    first = nrrd.spaceOrigin[3];
    step = direction[3];
    unit = nrrd.spaceUnits[3];
  }
  header.setEvenTimes(static_cast<Index>(info.size), first, step);
  auto [times, listedUnit] = listedTimes(nrrd, axis);
  header.timeUnit = timeSymbol(unit != nullptr ? unit : listedUnit).value_or(unknownUnit);

  std::replace(times.begin(), times.end(), ',', ' ');
  std::istringstream words(times);
  words.imbue(std::locale::classic());
  const std::vector<double> listed{std::istream_iterator<double>(words), {}};
  if (listed.size() == header.times.size() &&
      std::adjacent_find(listed.begin(), listed.end(), std::greater_equal()) == listed.end()) {
    header.times = listed;
  }
}

} // namespace

VoxelLayout interpretAxes(const Nrrd& nrrd, ScanHeader& header) {
  std::vector<unsigned> space;
  for (unsigned axis = 0; axis < nrrd.dim && space.size() < 3; ++axis) {
    if (nrrd.axis[axis].kind != nrrdKindTime && isPlaced(nrrd, axis)) {
      space.push_back(axis);
    }
  }
  if (space.empty()) {
    throw Error(
        "None of its axes lies in space. Give it space directions, or kinds of \"domain\".");
  }
  (hasDirections(nrrd) ? placeByDirections : placeBySpacings)(nrrd, space, header);

  VoxelLayout layout;
  for (unsigned axis = 0; axis < nrrd.dim; ++axis) {
    const auto size = static_cast<Index>(nrrd.axis[axis].size);
    const auto found = std::find(space.begin(), space.end(), axis);
    if (found != space.end()) {
      layout.axes.push_back({static_cast<VoxelLayout::Role>(found - space.begin()), size});
    } else if (size == 1 || !isTime(nrrd, axis, space)) {
      layout.axes.push_back({VoxelLayout::Component, size});
      if (size > 1 && nrrd.axis[axis].kind == nrrdKindList) {
        header.warnings.push_back(text("Its list of ", size,
                                       " images, such as layers or gradients, ",
                                       "is read as the components of one."));
      }
    } else if (header.times.empty()) {
      layout.axes.push_back({VoxelLayout::Step, size});
      setTimes(nrrd, axis, header);
    } else {
      throw Error("It has more axes than three of space, one of time and those of components.");
    }
  }
  return layout;
}

} // namespace eikonal::filters::nrrd
