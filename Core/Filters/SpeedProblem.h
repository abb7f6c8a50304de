#pragma once

#include "Core/Filters/Data/Results.h"
#include "Core/Filters/Seeds/Seeding.h"
#include "Core/Marching/Starts.h"

namespace eikonal::filters {

/// What the filters share whose front runs from seeds through a speed image.
struct SpeedProblemSettings {
  SeedSettings seeds;
  int speedMeaning = 0;
  int precision = 0;
  std::string chosenSpeedArray; ///< Named on purpose, which ParaView's default is not.
  std::vector<int> periodic{};
  double fibreRatio = 1;

  void warnIfResult(const Field& speed, const Messages& messages) const {
    if (isUnchosenResult(speed, chosenSpeedArray)) {
      warnOfResultAsSpeed(speed.name(), messages);
    }
  }
};

/// Whether a TensorArray or a FibreArray is chosen.
bool hasDirections(const Choices& choices);

/// The array whose points or cells are the voxels. That is the speed array, or if there is none,
/// the one of tensors or fibres.
Field speedFieldOf(const ImagePtr& image, const Choices& choices);

/// Where that array is expected. The image may be null, or not yet updated.
Association likelyAssociationOfSpeeds(const ImagePtr& image, const Choices& choices);

/// Warns if the image is sheared, and the solver cannot allow for that.
void warnIfShearIsIgnored(const Geometry& geometry, Solver solver, Accuracy accuracy,
                          const Messages& messages);

template <typename Real>
using ProblemWork = std::function<void(const Problem<Real>&, SolverCache<Real>*)>;

/// Calls `work` with the speeds, the tensors and the usable seeds, and a cache that may be null.
/// `main` is from `speedFieldOf`. For a solver that takes tensors, a shear is one.
template <typename Real>
void withProblem(const SpeedProblemSettings& settings, const Inputs& inputs, const Field& main,
                 Solver solver, Accuracy accuracy, Messages& messages,
                 const ProblemWork<Real>& work);

} // namespace eikonal::filters
