#include "Core/Marching/Task.h"
#include "Core/Solve.h"

namespace eikonal {

// Each is defined in the file of its name.
extern const Method tiled, fmm, fmmFib, sfmm, ufmm, gmm, fim, fsm, lsm, ddqm, usfmm;

namespace {

struct Entry {
  Solver solver;
  const char* name;
  const Method* method;
};

constexpr std::array table{
    Entry{Solver::Auto, "Auto", &tiled},      Entry{Solver::FMM, "FMM", &fmm},
    Entry{Solver::FMMFib, "FMMFib", &fmmFib}, Entry{Solver::SFMM, "SFMM", &sfmm},
    Entry{Solver::UFMM, "UFMM", &ufmm},       Entry{Solver::GMM, "GMM", &gmm},
    Entry{Solver::FIM, "FIM", &fim},          Entry{Solver::FSM, "FSM", &fsm},
    Entry{Solver::LSM, "LSM", &lsm},          Entry{Solver::DDQM, "DDQM", &ddqm},
    Entry{Solver::USFMM, "USFMM", &usfmm},
};

const Entry& entryOf(Solver solver) {
  for (const Entry& entry : table) {
    if (entry.solver == solver) {
      return entry;
    }
  }
  throw Error("There is no solver number ", static_cast<int>(solver), ". Pick one from 0 to ",
              table.size() - 1, ".");
}

} // namespace

const Method& methodOf(Solver solver) {
  return *entryOf(solver).method;
}

const char* nameOf(Solver solver) {
  return entryOf(solver).name;
}

bool takesHeuristic(Solver solver) {
  return solver == Solver::FMM || solver == Solver::FMMFib || solver == Solver::SFMM ||
         solver == Solver::UFMM || solver == Solver::USFMM;
}

bool takesTensors(Solver solver, Accuracy accuracy) {
  return (solver == Solver::Auto || solver == Solver::FMM) && accuracy == Accuracy::FirstOrder;
}

std::vector<Solver> allSolvers() {
  std::vector<Solver> solvers;
  for (const Entry& entry : table) {
    solvers.push_back(entry.solver);
  }
  return solvers;
}

} // namespace eikonal
