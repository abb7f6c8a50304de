#pragma once

#include "Core/Pieces/Piece.h"
#include "Core/Pieces/ProcessGroup.h"
#include "Core/Runtime/Buffer.h"

namespace eikonal {

/// Carries values from the inner voxels of crossings to the ranks on their other side.
template <typename Value>
class HaloExchange {
public:
  /// The piece must outlive this. All memory is taken here, since a trade must not throw.
  HaloExchange(ProcessGroup& group, const Piece& piece)
      : group_(group), piece_(piece), outgoing_(piece.crossings.size()),
        incoming_(piece.crossings.size()) {}

  /// Between two deliveries, the crossings must rise.
  void post(Index crossing, Value value) { outgoing_[posted_++] = {crossing, value}; }

  Index posted() const { return posted_; }

  /// Must follow a meeting of the group. Calls `receive(crossing, value)` with what has come.
  template <typename Receive>
  void deliver(Receive receive) {
    Index sent = 0;
    Index received = 0;
    for (const auto& [rank, crossings] : piece_.neighbours) {
      // On the way, crossings count from the first that the two ranks have in common.
      const Index first = sent;
      for (; sent < posted_ && outgoing_[sent].crossing < crossings.last; ++sent) {
        outgoing_[sent].crossing -= crossings.first;
      }
      const Index bytes = group_.sendReceive(rank, &outgoing_[first], (sent - first) * letterBytes,
                                             &incoming_[received], crossings.size() * letterBytes);
      for (const Index last = received + bytes / letterBytes; received < last; ++received) {
        incoming_[received].crossing += crossings.first;
      }
    }
    posted_ = 0;
    for (Index i = 0; i < received; ++i) {
      receive(incoming_[i].crossing, incoming_[i].value);
    }
  }

private:
  struct Letter {
    Index crossing;
    Value value;
  };
  static constexpr Index letterBytes = sizeof(Letter);

  ProcessGroup& group_;
  const Piece& piece_;
  Buffer<Letter> outgoing_;
  Buffer<Letter> incoming_;
  Index posted_ = 0;
};

} // namespace eikonal
