#include "Core/Filters/SpeedProblem.h"

#include "Core/Filters/Data/Tensors.h"
#include "Core/Solve.h"

namespace eikonal::filters {
namespace {

/// The place among the choices of the array that gives directions, and its property.
std::pair<int, const char*> directionsAmong(const Choices& choices) {
  if (choices[Inputs::FibreArray].isBlank()) {
    return {Inputs::TensorArray, "TensorArray"};
  }
  if (!choices[Inputs::TensorArray].isBlank()) {
    throw Error("Both TensorArray and FibreArray are set. Set one of them to None.");
  }
  return {Inputs::FibreArray, "FibreArray"};
}

} // namespace

bool hasDirections(const Choices& choices) {
  return !choices[Inputs::TensorArray].isBlank() || !choices[Inputs::FibreArray].isBlank();
}

Field speedFieldOf(const ImagePtr& image, const Choices& choices) {
  Choice speed = choices[Inputs::MainArray];
  if (!hasDirections(choices)) {
    return requiredField(image, speed, "SpeedArray");
  }
  checkIsNotEmpty(*image);
  const auto [index, property] = directionsAmong(choices);
  const Field directions = chosenField(image, choices[index], property);
  if (!directions) {
    throw Error("The image has no active array of the kind that ", property, " asks for.");
  }
  if (speed.name.empty() && !speed.role) {
    speed = {"", Role::Scalars, directions.association};
  }
  const Field found = chosenField(image, speed, "SpeedArray");
  return found ? found : directions;
}

Association likelyAssociationOfSpeeds(const ImagePtr& image, const Choices& choices) {
  for (const int index : {Inputs::TensorArray, Inputs::FibreArray}) {
    if (const std::optional<Association> association = likelyAssociation(image, choices[index])) {
      return *association;
    }
  }
  return likelyField(image, choices[Inputs::MainArray]).association;
}

void warnIfShearIsIgnored(const Geometry& geometry, Solver solver, Accuracy accuracy,
                          const Messages& messages) {
  if (!takesTensors(solver, accuracy)) {
    warnOfShear(geometry,
                accuracy == Accuracy::High ? "High accuracy" : text("the solver ", nameOf(solver)),
                "The solvers Auto and FMM allow for the shear, at First Order.", messages);
  }
}

template <typename Real>
void withProblem(const SpeedProblemSettings& settings, const Inputs& inputs, const Field& main,
                 Solver solver, Accuracy accuracy, Messages& messages,
                 const ProblemWork<Real>& work) {
  const Geometry geometry = main.geometry();
  const auto [index, property] = directionsAmong(inputs.choices);
  const Field directions = optionalField(main, inputs.choices[index], property);
  std::optional<Tensors> tensors;
  if (directions) {
    tensors = index == Inputs::TensorArray
                  ? Tensors::of(directions)
                  : Tensors::ofFibres(directions, settings.fibreRatio, messages);
  } else {
    warnIfShearIsIgnored(geometry, solver, accuracy, messages);
  }

  const SpeedSource::Work<Real> onSpeeds = [&](const Values<Real>& speeds,
                                               SolverCache<Real>* cache) {
    Problem<Real> problem{geometry.grid(), speeds.view(), {}};
    Buffer<Real> walled;
    if (tensors) {
      walled = tensors->screen(problem.speed, messages);
      problem.speed = walled.empty() ? problem.speed : walled;
      problem.tensors = std::cref(*tensors);
    } else if (const Shear shear(geometry); shear && takesTensors(solver, accuracy)) {
      problem.tensors = [tensor = shear.alongGrid({})](Index) { return tensor; };
    }
    problem.tensorsVaryInTrace = tensors && tensors->varyInTrace();
    problem.seeds = Seeding{settings.seeds, inputs, DefaultLabels::Counting, messages}.collect(
        main, openVoxelsOf(problem));
    work(problem, cache);
  };
  const SpeedSource::Request request{main, inputs.mask(main),
                                     speedMeaningOf(settings.speedMeaning)};
  if (main.array == directions.array) {
    onSpeeds(unitSpeedsOf<Real>(main, request.mask, messages.monitor()), nullptr);
  } else if (inputs.speeds != nullptr) {
    inputs.speeds->use(request, messages, onSpeeds);
  } else {
    onSpeeds(speedsOf<Real>(main, request.mask, messages, request.meaning), nullptr);
  }
}

template void withProblem(const SpeedProblemSettings&, const Inputs&, const Field&, Solver,
                          Accuracy, Messages&, const ProblemWork<float>&);
template void withProblem(const SpeedProblemSettings&, const Inputs&, const Field&, Solver,
                          Accuracy, Messages&, const ProblemWork<double>&);

} // namespace eikonal::filters
