#pragma once

#include "Core/Grid/Grid.h"

namespace eikonal {

/// Carries bytes between processes, which are called ranks. Every call may wait for its partners.
/// The filters implement it with VTK's controller, and the tests with threads.
class Communicator {
public:
  virtual ~Communicator() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;

  /// Fills `all` with the bytes of each rank in turn.
  virtual void allGather(const void* mine, void* all, Index bytes) = 0;
  virtual void broadcast(int from, void* data, Index bytes) = 0;
  virtual void send(int to, const void* data, Index bytes) = 0;

  /// Returns how many bytes came.
  virtual Index receive(int from, void* data, Index capacity) = 0;
};

} // namespace eikonal
