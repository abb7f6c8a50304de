#include "Core/Speed/Speed.h"

#include "Core/Speed/Gaps.h"
#include "Core/Speed/Models.h"
#include "Core/Speed/SpeedInPieces.h"

namespace eikonal {
namespace {

/// One rank has no partner to send to.
class OneRank final : public Communicator {
public:
  int rank() const override { return 0; }
  int size() const override { return 1; }
  void allGather(const void* mine, void* all, Index bytes) override {
    std::memcpy(all, mine, bytes);
  }
  void broadcast(int /*from*/, void* /*data*/, Index /*bytes*/) override {}
  void send(int /*to*/, const void* /*data*/, Index /*bytes*/) override {}
  Index receive(int /*from*/, void* /*data*/, Index /*capacity*/) override { return 0; }
};

auto modelOf(SpeedModel model) {
  switch (model) {
  case SpeedModel::Edges:
    return edgeSpeed;
  case SpeedModel::Intensity:
    return intensitySpeed;
  case SpeedModel::Vessels:
    return vesselSpeed;
  case SpeedModel::Clearance:
    return clearanceSpeed;
  }
  throw Error("There is no speed model ", static_cast<int>(model),
              ". Choose Edges, Intensity, Vessels or Clearance.");
}

} // namespace

Speed speedInPieces(ProcessGroup& group, const std::vector<Box>& owned, const Grid& grid,
                    View<const float> piece, const SpeedOptions& options) {
  grid.check();
  if (const Index voxels = owned[group.rank()].voxelCount(); piece.size() != voxels) {
    throw Error("There are ", piece.size(), " values for ", voxels, " voxels. Give one for each.");
  }
  if (!(options.minimumSpeed >= 0 && options.minimumSpeed <= 1)) {
    throw Error("The minimum speed is ", options.minimumSpeed, ". Give it a value from 0 to 1.");
  }
  const auto model = modelOf(options.model);

  Speed speed;
  speed.used = options;
  Monitor monitor(options.progress);
  withThreads(options.threads, [&] {
    speed.gaps = group.sum(countGaps(piece, monitor));
    if (speed.gaps == grid.voxelCount()) {
      throw Error("Every value is NaN, infinite or masked. Choose an array that holds numbers.");
    }
    model({group, grid, owned, piece, monitor, speed.gaps}, speed);
  });
  return speed;
}

Speed speedOf(const Grid& grid, View<const float> image, const SpeedOptions& options) {
  OneRank rank;
  ProcessGroup group(rank);
  return speedInPieces(group, {Box::of(grid)}, grid, image, options);
}

} // namespace eikonal
