#pragma once

#include "Core/Pieces/Piece.h"
#include "Core/Pieces/ProcessGroup.h"
#include "Core/Tiled/Scheduler.h"

#include <map>

namespace eikonal {

/// Sends the values of any scheme to the ranks that read them, as they change.
template <typename Real>
class HaloExchange {
public:
  /// All three must outlive this. All memory is taken here, since sending must
  /// not throw.
  HaloExchange(ProcessGroup& group, const Piece& piece, tiles::Scheduler<Real>& scheduler)
      : group_(group), piece_(piece), scheduler_(scheduler), scheme_(scheduler.scheme()) {
    for (int rank = 0; rank < group.size(); ++rank) {
      Partner partner{rank};
      for (const Box& part : piece.readBy(rank, group.rank())) {
        part.forEachVoxel([&](const Coordinates& at) {
          const tiles::Place place = scheme_.tiling.placeOf(piece.padded.index(at));
          partner.border[place.tile].push_back(
              {piece.layout.held[rank].index(at), scheme_.values.background(), place.voxel});
        });
        partner.outgoing.reserve(partner.outgoing.capacity() + part.voxelCount());
      }
      for (const Box& part : piece.readBy(group.rank(), rank)) {
        partner.incoming.resize(partner.incoming.size() + part.voxelCount());
      }
      if (!partner.border.empty()) {
        partners_.push_back(std::move(partner));
      }
    }
  }

  /// Packs the values that have changed, and returns the earliest time at which one takes effect.
  /// Those before `horizon` are final, and are not looked at again.
  double pack(double horizon) {
    double earliest = never<double>;
    for (Partner& partner : partners_) {
      for (auto next = partner.border.begin(); next != partner.border.end();) {
        auto& [tile, voxels] = *next;
        bool isFinal = scheme_.values.has(tile);
        for (std::size_t i = 0; i < voxels.size() && scheme_.values.has(tile); ++i) {
          Sent& sent = voxels[i];
          const Real time = scheme_.timeAt({tile, sent.voxel});
          if (const Real value = scheme_.values[{tile, sent.voxel}]; value != sent.value) {
            partner.outgoing.push_back({sent.target, value});
            earliest = std::min<double>({earliest, time, sent.time});
            sent.value = value;
            sent.time = time;
          }
          isFinal = isFinal && time < horizon;
        }
        next = isFinal ? partner.border.erase(next) : std::next(next);
      }
    }
    return earliest;
  }

  /// Must follow a collective call. Sends what was packed, and sets what has come.
  void exchange() {
    constexpr Index size = sizeof(Message);
    for (Partner& partner : partners_) {
      partner.received =
          group_.sendReceive(partner.rank, partner.outgoing.data(), partner.outgoing.size() * size,
                             partner.incoming.data(), partner.incoming.size() * size) /
          size;
      partner.outgoing.clear();
    }
    for (Partner& partner : partners_) {
      for (const Message& message : View<Message>(partner.incoming.data(), partner.received)) {
        receive(message);
      }
    }
  }

private:
  struct Message {
    Index target; ///< In the receiver's padded box.
    Real value;
  };

  /// A value from downwind wakes no tile.
  void receive(const Message& message) {
    Coordinates nearest = piece_.padded.coordinates(message.target);
    for (int axis = 0; axis < maxDimensions; ++axis) {
      nearest[axis] = std::clamp(nearest[axis], piece_.own.first[axis], piece_.own.last[axis] - 1);
    }
    const Real deadline = scheme_.timeAt(scheme_.tiling.placeOf(piece_.padded.index(nearest)));
    scheduler_.set(scheme_.tiling.placeOf(message.target), message.value, deadline);
  }

  struct Sent {
    Index target;
    Real value;
    int voxel; ///< In its tile here.
    Real time = never<Real>;
  };

  struct Partner {
    int rank;
    std::map<Index, std::vector<Sent>> border{}; ///< By tile.
    std::vector<Message> outgoing{};
    std::vector<Message> incoming{};
    Index received = 0;
  };

  ProcessGroup& group_;
  const Piece& piece_;
  tiles::Scheduler<Real>& scheduler_;
  const tiles::Scheme<Real>& scheme_;
  std::vector<Partner> partners_; ///< In rising order.
};

} // namespace eikonal
