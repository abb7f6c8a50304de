#include "Filters/Parallel/Ranks.h"

#include "Core/Runtime/Platform.h"
#include "Core/Runtime/Threads.h"
#include "Filters/Support/Outputs.h"

#include <vtkAlgorithm.h>
#include <vtkMultiProcessController.h>

#include <algorithm>
#include <thread>
#include <unistd.h>

namespace eikonal::filters {
namespace {

constexpr int messageTag = 17737; // "EI", within the tags that every MPI allows.

/// Equal on ranks that run on the same cores of the same host.
std::size_t hashOfCores() {
  std::string host(256, '\0');
  gethostname(host.data(), host.size());
  return std::hash<std::string>{}(host + platform::affinityMask());
}

/// What rank 0 tells the others while it works.
struct Pulse {
  bool isDone = false;
  double progress = 0;
  std::chrono::steady_clock::duration untilNext{};
};

} // namespace

Ranks::Ranks() : controller_(vtkMultiProcessController::GetGlobalController()) {}

int Ranks::rank() const {
  return controller_ != nullptr ? controller_->GetLocalProcessId() : 0;
}

int Ranks::size() const {
  return controller_ != nullptr ? controller_->GetNumberOfProcesses() : 1;
}

void Ranks::allGather(const void* mine, void* all, Index bytes) {
  controller_->AllGather(static_cast<const char*>(mine), static_cast<char*>(all), bytes);
}

void Ranks::broadcast(int from, void* data, Index bytes) {
  constexpr Index most = Index{1} << 30; // MPI counts in 32 bits.
  for (Index done = 0; done < bytes; done += most) {
    controller_->Broadcast(static_cast<char*>(data) + done, std::min(most, bytes - done), from);
  }
}

void Ranks::send(int to, const void* data, Index bytes) {
  controller_->Send(static_cast<const char*>(data), bytes, to, messageTag);
}

Index Ranks::receive(int from, void* data, Index capacity) {
  controller_->Receive(static_cast<char*>(data), capacity, from, messageTag);
  return controller_->GetCount();
}

int shareOfThreads(ProcessGroup& group, int limit) {
  const std::vector<std::size_t> places = group.share(hashOfCores());
  const auto sharers = std::count(places.begin(), places.end(), places[group.rank()]);
  const int share = std::max(1, threadCount() / static_cast<int>(sharers));
  return limit == 0 ? share : std::min(limit, share);
}

void runOnFirstRank(ProcessGroup& group, vtkAlgorithm* filter,
                    const std::function<void(Messages&)>& work) {
  if (group.rank() > 0) {
    const Progress follow = messagesOf(filter).progress();
    for (Pulse pulse; !pulse.isDone; pulse = group.share(Pulse{}).front()) {
      std::this_thread::sleep_for(pulse.untilNext);
      if (!follow(pulse.progress)) {
        throw Aborted();
      }
    }
    return;
  }

  // Rank 0 ends by waiting for the sleepers, so their naps stay short beside the work so far.
  using Clock = std::chrono::steady_clock;
  constexpr Clock::duration longestNap = std::chrono::milliseconds(60);
  const Clock::time_point start = Clock::now();
  Clock::time_point due = start;
  Messages messages = messagesOf(filter, true, [&] {
    if (Clock::now() >= due) {
      const Clock::duration nap = std::min((Clock::now() - start) / 8, longestNap);
      group.share(Pulse{false, filter->GetProgress(), nap});
      due = Clock::now() + nap;
    }
  });
  work(messages);
  group.share(Pulse{true});
}

} // namespace eikonal::filters
