#include "Python/Binding/Settings.h"

namespace eikonal::binding {
namespace {

using namespace filters;

void readSeeds(const Properties& get, SeedSettings& seeds) {
  get("SeedFrom", seeds.from);
  get("SeedPoints", seeds.points);
  get("SeedTimes", seeds.times);
  get("SeedLabels", seeds.labels);
  get.ifGiven("SeedSteps", seeds.steps);
}

void readSpeedProblem(const Properties& get, SpeedProblemSettings& settings) {
  readSeeds(get, settings.seeds);
  get("SpeedMeaning", settings.speedMeaning);
  get("Precision", settings.precision);
  get("Periodic", settings.periodic);
  get.ifGiven("FibreRatio", settings.fibreRatio);
  get.ifGiven("ChosenSpeedArray", settings.chosenSpeedArray);
}

} // namespace

void read(const Properties& get, ArrivalTimeSettings& settings) {
  readSpeedProblem(get, settings);
  Options& options = settings.options;
  get("Solver", options.solver);
  get("Accuracy", options.accuracy);
  get("UFMMBuckets", options.parameters.ufmmBuckets);
  get("UFMMRange", options.parameters.ufmmRange);
  get("GMMDelta", options.parameters.gmmDelta);
  get("FIMEpsilon", options.parameters.fimEpsilon);
  get("DDQMStep", options.parameters.ddqmStep);
  get("Heuristic", options.parameters.heuristic);
  get("StopAt", options.stop.at);
  get("StopTime", options.stop.time);
  get("StopVolume", settings.stopVolume);
  get("TargetPoints", settings.targetPoints);
  get("Unreached", options.unreached);
  get("UnreachedValue", options.unreachedValue);
  get("ComputeLabels", options.labels);
  get("ComputeGradient", options.gradient);
}

void read(const Properties& get, ArrivalTime4DSettings& settings) {
  read(get, static_cast<ArrivalTimeSettings&>(settings));
  get("TargetSteps", settings.targetSteps);
  get("StepLength", settings.stepLength);
  get("PeriodicSteps", settings.periodicSteps);
}

void read(const Properties& get, DistanceSettings& settings) {
  get("IsoValue", settings.isoValue);
  get("SpeedMeaning", settings.speedMeaning);
  get("Precision", settings.precision);
  get("Accuracy", settings.options.accuracy);
  get("Periodic", settings.periodic);
  get("Signed", settings.options.isSigned);
  get("BandWidth", settings.options.bandWidth);
}

void read(const Properties& get, FrontsSettings& settings) {
  get("Times", settings.times);
  get("NumberOfFronts", settings.numberOfFronts);
}

void read(const Properties& get, MinimalPathSettings& settings) {
  readSpeedProblem(get, settings);
  get("TargetPoints", settings.targetPoints);
  get("WayPoints", settings.wayPoints);
  get("Accuracy", settings.accuracy);
}

void read(const Properties& get, SegmentationSettings& settings) {
  readSeeds(get, settings.seeds);
  MarkSettings& marks = settings.marks;
  get("SeedRadii", marks.seedRadii);
  get("BackgroundPoints", marks.backgroundPoints);
  get("BackgroundRadii", marks.backgroundRadii);
  get("BackgroundSteps", marks.backgroundSteps);
  get("BoxPoints", marks.boxPoints);
  get("BoxLabels", marks.boxLabels);
  get("Mode", settings.mode);
  get("StopAt", settings.stop);
  get("StopVolume", settings.stopVolume);
  get("StopTime", settings.stopTime);
  get("Growth", settings.growth);
  get("AllowEmpty", settings.allowEmpty);
  get.ifGiven("IsUnreachedInfinite", settings.isUnreachedInfinite);
  get.ifGiven("Stamp", settings.stamp);
}

void read(const Properties& get, SpeedOptions& settings) {
  get("Model", settings.model);
  get("Sigma", settings.sigma);
  get("Alpha", settings.alpha);
  get("Beta", settings.beta);
  get("IntensityRange", settings.intensityRange);
  get("Softness", settings.softness);
  get("VesselRadii", settings.vesselRadii);
  get("VesselPolarity", settings.vessels);
  get("ClearanceDistance", settings.clearanceDistance);
  get("WallThreshold", settings.wallThreshold);
  get("WallPolarity", settings.walls);
  get("MinimumSpeed", settings.minimumSpeed);
}

void read(const Properties& get, TestMap& settings) {
  get("Map", settings.kind);
  get("Dimensions", settings.size);
  get("MaximumSpeed", settings.maximumSpeed);
  get("NumberOfBarriers", settings.barriers);
  get("RandomSeed", settings.randomSeed);
}

} // namespace eikonal::binding
