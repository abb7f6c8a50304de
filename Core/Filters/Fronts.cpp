#include "Core/Filters/Fronts.h"

#include "Core/Filters/Outputs/Contours.h"
#include "Core/Filters/Outputs/ReachedTimes.h"

#include <cmath>

namespace eikonal::filters {
namespace {

/// Each front is a pass over the image, so a mistyped count would seem to hang.
constexpr int mostFronts = 1000;

Field timeFieldOf(const ImagePtr& image, const Choice& choice) {
  if (!chosenField(image, choice, "TimeArray")) {
    for (const Association association : {Association::Points, Association::Cells}) {
      if (const Field times = namedField(image, association, "ArrivalTime")) {
        return times;
      }
    }
  }
  return requiredField(image, choice, "TimeArray");
}

std::vector<double> spreadTimes(int count, double earliest, double latest) {
  if (count < 1 || count > mostFronts) {
    throw Error("NumberOfFronts is ", count, ". Give a number from 1 to ", mostFronts, ".");
  }
  std::vector<double> times;
  for (int n = 1; n <= count; ++n) {
    const double share = n / (count + 1.0);
    times.push_back((1 - share) * earliest + share * latest);
  }
  return times;
}

/// Rising, and each once.
std::vector<double> distinctTimes(std::vector<double> times) {
  for (const double time : times) {
    if (!std::isfinite(time)) {
      throw Error("Times holds ", time, ". Give finite times.");
    }
  }
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

template <typename Real>
PolyData drawFronts(const FrontsSettings& settings, const Field& field,
                    const FlyingEdges& flyingEdges, Messages& messages) {
  const ReachedTimes<Real> reached = reachedTimesOf<Real>(field, messages);
  if (reached.earliest > reached.latest) {
    throw Error("\"", field.name(), "\" has no reached voxel with a finite value. ",
                "Give the filter the output of Eikonal Arrival Time.");
  }
  const std::vector<double> times =
      distinctTimes(settings.times.empty()
                        ? spreadTimes(settings.numberOfFronts, reached.earliest, reached.latest)
                        : settings.times);

  Contours<Real> contours(field, reached.values, flyingEdges);
  Monitor monitor(messages.progress());
  std::vector<double> missed;
  for (std::size_t n = 0; n < times.size(); ++n) {
    monitor.report(static_cast<double>(n) / static_cast<double>(times.size()));
    if (!contours.add(times[n], monitor)) {
      missed.push_back(times[n]);
    }
  }
  if (!missed.empty()) {
    messages.warn("There is no front at ", missed.front(),
                  missed.size() > 1 ? text(", nor at ", missed.size() - 1, " more of the times")
                                    : "",
                  ". The reached values of \"", field.name(), "\" run from ", reached.earliest,
                  " to ", reached.latest, ", and a front is drawn only among reached voxels.");
  }
  PolyData fronts = std::move(contours).result();
  fronts.fields.add(Array::of(times, "Times"));
  return fronts;
}

} // namespace

Result runFronts(const FrontsSettings& settings, const Inputs& inputs, Messages& messages) {
  const Field field = timeFieldOf(inputs.image, inputs.choices[Inputs::MainArray]);
  const bool fitsFloat = field.array->type == ValueType::Float || bytesOf(field.array->type) <= 2;
  return {{},
          fitsFloat ? drawFronts<float>(settings, field, inputs.flyingEdges, messages)
                    : drawFronts<double>(settings, field, inputs.flyingEdges, messages)};
}

} // namespace eikonal::filters
