#pragma once

#include "Core/Pieces/ProcessGroup.h"

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

namespace eikonal::testing {

/// Ranks that are threads. A send waits until it is received, which is the least that MPI may do,
/// so an order of calls that could deadlock there does so here.
class ThreadRanks final : public Communicator {
public:
  /// Calls `work(group)` on so many threads.
  static void run(int count, const std::function<void(ProcessGroup&)>& work) {
    std::vector<Wire> wires(static_cast<std::size_t>(count) * count);
    std::vector<std::thread> threads;
    threads.reserve(count);
    for (int rank = 0; rank < count; ++rank) {
      threads.emplace_back([&, rank] {
        ThreadRanks ranks(rank, count, wires);
        ProcessGroup group(ranks);
        work(group);
      });
    }
    for (std::thread& thread : threads) {
      thread.join();
    }
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }

  void allGather(const void* mine, void* all, Index bytes) override {
    if (rank_ > 0) {
      send(0, mine, bytes);
    } else {
      std::memcpy(all, mine, bytes);
      for (int from = 1; from < size_; ++from) {
        receive(from, static_cast<char*>(all) + from * bytes, bytes);
      }
    }
    broadcast(0, all, size_ * bytes);
  }

  void broadcast(int from, void* data, Index bytes) override {
    if (rank_ != from) {
      receive(from, data, bytes);
    }
    for (int to = 0; rank_ == from && to < size_; ++to) {
      if (to != from) {
        send(to, data, bytes);
      }
    }
  }

  void send(int to, const void* data, Index bytes) override {
    Wire& wire = wires_[rank_ * size_ + to];
    std::unique_lock lock(wire.mutex);
    wire.message = {static_cast<const char*>(data), bytes};
    wire.changed.notify_one();
    wire.changed.wait(lock, [&] { return !wire.message; });
  }

  Index receive(int from, void* data, Index capacity) override {
    Wire& wire = wires_[from * size_ + rank_];
    std::unique_lock lock(wire.mutex);
    wire.changed.wait(lock, [&] { return wire.message.has_value(); });
    const View<const char> message = wire.message.value_or(View<const char>());
    if (message.size() > capacity) {
      std::abort(); // As MPI does.
    }
    std::copy(message.begin(), message.end(), static_cast<char*>(data));
    wire.message.reset();
    wire.changed.notify_one();
    return message.size();
  }

private:
  struct Wire {
    std::mutex mutex;
    std::condition_variable changed;
    std::optional<View<const char>> message;
  };

  ThreadRanks(int rank, int size, std::vector<Wire>& wires)
      : rank_(rank), size_(size), wires_(wires) {}

  int rank_;
  int size_;
  std::vector<Wire>& wires_;
};

} // namespace eikonal::testing
