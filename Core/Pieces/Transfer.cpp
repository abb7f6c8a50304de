#include "Core/Pieces/Transfer.h"

#include "Core/Runtime/Buffer.h"

namespace eikonal {
namespace {

/// Values move in turns of about this size, between which the work can be aborted.
constexpr Index turnBytes = Index{1} << 25;

/// One of `count` slices of a box, cut across the last axis that is long enough.
Box sliceOf(Box box, Index number, Index count) {
  int axis = maxDimensions - 1;
  while (axis > 0 && box.size(axis) < count) {
    --axis;
  }
  const Index length = box.size(axis);
  box.last[axis] = box.first[axis] + length * (number + 1) / count;
  box.first[axis] += length * number / count;
  return box;
}

/// The voxels that pass between this rank and a partner in one turn.
struct Deal {
  int partner;
  Box outgoing;
  Box incoming;
};

} // namespace

void transfer(ProcessGroup& group, const Layout& layout, const void* source,
              const std::vector<Box>& wanted, void* target, Index voxelBytes, Monitor& monitor) {
  const int me = group.rank();
  Index turns = 1;
  for (const Box& box : wanted) {
    turns = std::max(turns, 1 + box.voxelCount() * voxelBytes / turnBytes);
  }
  for (Index turn = 0; turn < turns; ++turn) {
    monitor.poll();
    const auto part = [&](int from, int to) {
      return intersection(layout.owned[from], sliceOf(wanted[to], turn, turns));
    };
    if (source != target) {
      copyPart(part(me, me), source, layout.held[me], target, wanted[me], voxelBytes);
    }

    std::vector<Deal> deals;
    Index largest = 0;
    for (int partner = 0; partner < group.size(); ++partner) {
      const Deal deal{partner, part(me, partner), part(partner, me)};
      if (partner != me && !(deal.outgoing.empty() && deal.incoming.empty())) {
        deals.push_back(deal);
        largest = std::max({largest, deal.outgoing.voxelCount(), deal.incoming.voxelCount()});
      }
    }
    Buffer<std::byte> outgoing(largest * voxelBytes);
    Buffer<std::byte> incoming(largest * voxelBytes);
    group.barrier();
    for (const Deal& deal : deals) {
      copyPart(deal.outgoing, source, layout.held[me], outgoing.data(), deal.outgoing, voxelBytes);
      group.sendReceive(deal.partner, outgoing.data(), deal.outgoing.voxelCount() * voxelBytes,
                        incoming.data(), incoming.size());
      copyPart(deal.incoming, incoming.data(), deal.incoming, target, wanted[me], voxelBytes);
    }
  }
}

} // namespace eikonal
