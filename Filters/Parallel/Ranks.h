#pragma once

#include "Core/Filters/Data/Messages.h"
#include "Core/Pieces/ProcessGroup.h"

class vtkMultiProcessController;

class vtkAlgorithm;

namespace eikonal::filters {

/// The processes of VTK's global controller. Without MPI there is one.
class Ranks final : public Communicator {
public:
  Ranks();

  int rank() const override;
  int size() const override;
  void allGather(const void* mine, void* all, Index bytes) override;
  void broadcast(int from, void* data, Index bytes) override;
  void send(int to, const void* data, Index bytes) override;
  Index receive(int from, void* data, Index capacity) override;

private:
  vtkMultiProcessController* controller_;
};

/// How many threads this rank may use while all are at work: its share of the cores that it has in
/// common with others, and at most `limit` unless that is 0.
int shareOfThreads(ProcessGroup& group, int limit);

/// Runs `work` on rank 0. The others follow its progress and can abort it. They sleep meanwhile,
/// since a rank that waits inside MPI would keep a core from rank 0's threads.
void runOnFirstRank(ProcessGroup& group, vtkAlgorithm* filter,
                    const std::function<void(Messages&)>& work);

} // namespace eikonal::filters
