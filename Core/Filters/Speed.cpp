#include "Core/Filters/Speed.h"

namespace eikonal::filters {

Result runSpeed(const SpeedOptions& settings, const Inputs& inputs, Messages& messages) {
  const SpeedOptions options = checkedOptions(settings, messages);
  const Field field = inputs.main("ImageArray");
  const Field mask = inputs.mask(field);
  const Grid grid = field.geometry().grid();
  Speed speed = speedOf(grid, maskedValuesOf<float>(field, mask, messages).view(), options);
  const Index notFinite =
      speed.gaps > 0 ? countNotFinite(field, {0, grid.voxelCount()}, messages.monitor()) : 0;
  warnOfSpeed(speed, field.name(), notFinite, messages);
  return {Additions{field.association,
                    {Array::of(std::move(speed.values), "Speed")},
                    describeOptions(speed.used)}};
}

SpeedOptions checkedOptions(SpeedOptions settings, const Messages& messages) {
  for (const Polarity polarity : {settings.vessels, settings.walls}) {
    if (polarity != Polarity::Bright && polarity != Polarity::Dark) {
      throw Error("There is no polarity number ", static_cast<int>(polarity),
                  ". Pick Bright or Dark.");
    }
  }
  settings.progress = messages.progress();
  return settings;
}

void warnOfSpeed(const Speed& speed, const std::string& arrayName, Index notFinite,
                 const Messages& messages) {
  if (notFinite > 0) {
    messages.warn("\"", arrayName, "\" is NaN or infinite at ", notFinite,
                  notFinite == 1 ? " voxel" : " voxels", ". The speed there is 0, a wall.");
  }
  if (!speed.warning.empty()) {
    messages.warn(speed.warning);
  }
}

FieldData describeOptions(const SpeedOptions& used) {
  FieldData fields;
  switch (used.model) {
  case SpeedModel::Edges:
    fields.add("SigmaUsed", used.sigma);
    fields.add("AlphaUsed", used.alpha);
    fields.add("BetaUsed", used.beta);
    break;
  case SpeedModel::Intensity:
    fields.add("LowestIntensityUsed", used.intensityRange[0]);
    fields.add("HighestIntensityUsed", used.intensityRange[1]);
    fields.add("SoftnessUsed", used.softness);
    break;
  case SpeedModel::Vessels:
    fields.add("SmallestRadiusUsed", used.vesselRadii[0]);
    fields.add("LargestRadiusUsed", used.vesselRadii[1]);
    break;
  case SpeedModel::Clearance:
    fields.add("ClearanceDistanceUsed", used.clearanceDistance);
    break;
  }
  return fields;
}

} // namespace eikonal::filters
