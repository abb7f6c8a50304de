#include "Core/Filters/Distance.h"

#include "Core/Distance/MeshDistance.h"
#include "Core/Filters/Data/Shear.h"
#include "Core/Filters/Data/Walls.h"

#include <cmath>
#include <limits>

namespace eikonal::filters {
namespace {

/// With a surface, the first of these that is chosen says whether points or cells are the voxels.
constexpr std::array<std::pair<int, const char*>, 3> arraysBesideSurface{
    {{DistanceSettings::SpeedArray, "SpeedArray"},
     {Inputs::MaskArray, "MaskArray"},
     {DistanceSettings::ExtendArray, "ExtendArray"}}};

/// The array whose points or cells are the voxels. With a surface there need be none.
Field mainFieldOf(const Inputs& inputs) {
  if (!inputs.second) {
    return inputs.main("LevelSetArray");
  }
  for (const auto& [index, property] : arraysBesideSurface) {
    if (const Field field = chosenField(inputs.image, inputs.choices[index], property)) {
      return field;
    }
  }
  return likelyField(inputs.image, inputs.choices[Inputs::MainArray]);
}

/// Every component of an array, with NaN for a fill value.
template <typename Real>
Array componentsOf(const Array& array) {
  Array converted = array.as(valueTypeOf<Real>());
  const View<const Real> given = converted.view<Real>();
  if (std::none_of(given.begin(), given.end(), isFillValue<Real>)) {
    return converted;
  }
  Buffer<Real> known(given.size());
  std::replace_copy_if(given.begin(), given.end(), known.begin(), isFillValue<Real>,
                       std::numeric_limits<Real>::quiet_NaN());
  return Array::of(std::move(known), array.name, array.components);
}

/// The level from which to count, so that rounding to `Real` does not move the surface.
template <typename Real>
double baseLevelOf(const Field& levels, double isoValue, Monitor& monitor) {
  const ValueType type = levels.array->type;
  const bool isRounded = type != ValueType::Float && bytesOf(type) >= 4;
  if (std::is_same_v<Real, double> || !isRounded || !(std::abs(isoValue) > 0)) {
    return 0;
  }
  const auto [least, greatest] = finiteRangeOf(levels, monitor);
  return least <= greatest ? std::clamp(isoValue, least, greatest) : 0;
}

void warnOfExtremeLevels(const Field& levels, const Field& mask, double base, Messages& messages) {
  if (const Index count = countBeyondFloat(levels, mask, base, messages.monitor()); count > 0) {
    messages.warn("\"", levels.name(), "\" has ", count, count == 1 ? " level" : " levels",
                  " too near to the iso-value or too far from it for this precision, which may ",
                  "act as the surface or as walls. Set Precision to Double, or scale the levels.");
  }
}

Section surfaceAt(const SecondInput& input, const Geometry& geometry, bool isSigned,
                  Messages& messages) {
  Section section =
      sectionOf(input.shared != nullptr ? input.shared->cells
                                        : surfaceCellsOf(input.blocks, messages.monitor()),
                geometry, messages.monitor());
  if (isSigned && section.opening) {
    messages.warn("The surface is open, as at ", geometry.describeAt(placeAt(*section.opening)),
                  ", so it has no inside and the distance is unsigned. Close it, or turn Signed "
                  "off.");
  }
  return section;
}

template <typename Real>
Result measure(const DistanceSettings& settings, const Inputs& inputs, const Field& main,
               Messages& messages) {
  const Geometry geometry = main.geometry();
  warnOfShear(geometry, "the distance", "Resample the image if that matters.", messages);
  const Choices& choices = inputs.choices;
  const Field mask = inputs.mask(main);
  const Field speedField = optionalField(main, choices[DistanceSettings::SpeedArray], "SpeedArray");
  const Field extend = optionalField(main, choices[DistanceSettings::ExtendArray], "ExtendArray");
  const SpeedMeaning meaning = speedMeaningOf(settings.speedMeaning);
  const Values<Real> speed = speedField ? speedsOf<Real>(speedField, mask, messages, meaning)
                             : inputs.second && Walls(main, mask).areMarked()
                                 ? unitSpeedsOf<Real>(main, mask, messages.monitor())
                                 : Values<Real>(View<const Real>());
  const Array toExtend = extend ? componentsOf<Real>(*extend.array) : Array();
  DistanceOptions options = settings.options;
  options.progress = messages.progress();

  Distances<Real> found;
  if (inputs.second) {
    const Section section = surfaceAt(*inputs.second, geometry, options.isSigned, messages);
    found = distanceFrom(
        MeshDistanceProblem<Real>{geometry.grid(), section, speed.view(), toExtend.view<Real>()},
        options);
  } else {
    const double base = baseLevelOf<Real>(main, settings.isoValue, messages.monitor());
    if constexpr (std::is_same_v<Real, float>) {
      warnOfExtremeLevels(main, mask, base, messages);
    }
    const Values<Real> levels = maskedValuesOf<Real>(main, mask, messages, base);
    found = distanceFrom(DistanceProblem<Real>{geometry.grid(), levels.view(), settings.isoValue,
                                               speed.view(), toExtend.view<Real>(), base},
                         options);
  }

  Additions added{main.association,
                  {Array::of(std::move(found.distance), "Distance"),
                   Array::of(std::move(found.reached), "Reached")}};
  if (extend) {
    added.arrays.push_back(Array::of(std::move(found.extended), "Extended", toExtend.components));
  }
  added.fields.add("ReachedCount", found.reachedCount);
  return {std::move(added)};
}

} // namespace

Result runDistance(const DistanceSettings& settings, const Inputs& given, Messages& messages) {
  const Inputs inputs = given.periodicOn(settings.periodic);
  const Field main = mainFieldOf(inputs);
  return isDouble(settings.precision) ? measure<double>(settings, inputs, main, messages)
                                      : measure<float>(settings, inputs, main, messages);
}

Association likelyDistanceAssociation(const ImagePtr& image, const Choices& choices,
                                      bool hasSurface) {
  for (const auto& [index, property] : arraysBesideSurface) {
    if (const auto association = likelyAssociation(image, choices[index]);
        association && hasSurface) {
      return *association;
    }
  }
  return likelyField(image, choices[Inputs::MainArray]).association;
}

} // namespace eikonal::filters
