#include "Core/Accuracy/HighAccuracy.h"

#include "Core/Accuracy/Field.h"
#include "Core/Accuracy/Schedules.h"
#include "Core/Grid/Upwind.h"
#include "Core/Solve.h"

namespace eikonal {

void checkAccuracy(Accuracy accuracy, Solver solver) {
  if (accuracy != Accuracy::FirstOrder && accuracy != Accuracy::High) {
    throw Error("There is no accuracy number ", static_cast<int>(accuracy),
                ". Pick 0 for first order or 1 for high.");
  }
  if (accuracy == Accuracy::High && solver != Solver::Auto && solver != Solver::FMM) {
    throw Error("The solver ", nameOf(solver), " is first order only. ",
                "For high accuracy, pick the solver Auto or FMM.");
  }
}

std::vector<Seed> pointSourcesOf(const std::vector<Seed>& seeds, const Grid& grid) {
  std::vector<Seed> sources;
  sources.reserve(seeds.size());
  for (const Seed& seed : seeds) {
    Seed source{{}, seed.time, seed.label};
    int kept = 0;
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      if (grid.size[axis] > 1) {
        const double place = seed.position[axis];
        const double centre = std::round(place);
        source.position[kept++] = std::abs(place - centre) > centreTolerance ? place : centre;
      }
    }
    sources.push_back(source);
  }
  return sources;
}

template <typename Real>
Outcome solveHigh(const Task<Real>& task, const std::vector<Seed>& pointSources, Solver solver) {
  const high::Field<Real> field(task, pointSources);
  Outcome outcome{{0, task.grid.voxelCount()}, {}};
  std::optional<Real> horizon = -never<Real>;
  if (solver == Solver::Auto && task.grid.dimensions > 1) {
    horizon = high::sweepTiles(field, outcome.work);
  }
  if (horizon) {
    high::marchFrom(*horizon, field, outcome.work);
  }
  return outcome;
}

template Outcome solveHigh(const Task<float>&, const std::vector<Seed>&, Solver);
template Outcome solveHigh(const Task<double>&, const std::vector<Seed>&, Solver);

} // namespace eikonal
