#pragma once

#include "Core/Pieces/HaloExchange.h"
#include "Core/Problem.h"
#include "Core/Runtime/Monitor.h"

#include <optional>

namespace eikonal {

/// The labels of the ends of trails, as far as they are known. End 0 stands for none, the next are
/// the halo voxels of the crossings, and the rest are the starts.
class Ends {
public:
  Ends(ProcessGroup& group, const Piece& piece)
      : group_(group), piece_(piece), halo_(group, piece), labels_(1 + piece.crossings.size()) {}

  static Label ofCrossing(Index crossing) { return static_cast<Label>(1 + crossing); }

  Label addStart(Label label) {
    labels_.emplace_back(label);
    return static_cast<Label>(labels_.size() - 1);
  }

  const std::optional<Label>& operator[](Label end) const { return labels_[end]; }

  /// Mails the labels of the `untold` crossings as they become known, and takes them off the list,
  /// until no rank learns any more. Returns whether any rank told any.
  bool tell(std::vector<Index>& untold, const Buffer<Label>& endOfVoxel, Monitor& monitor) {
    for (bool toldAny = false;; toldAny = true) {
      monitor.poll();
      std::size_t kept = 0;
      for (const Index crossing : untold) {
        if (const auto& label = labels_[endOfVoxel[piece_.crossings[crossing].inner]]) {
          halo_.post(crossing, *label);
        } else {
          untold[kept++] = crossing;
        }
      }
      untold.resize(kept);
      if (group_.sum(halo_.posted()) == 0) {
        return toldAny;
      }
      halo_.deliver([&](Index crossing, Label label) { labels_[ofCrossing(crossing)] = label; });
    }
  }

private:
  ProcessGroup& group_;
  const Piece& piece_;
  HaloExchange<Label> halo_;
  std::vector<std::optional<Label>> labels_;
};

} // namespace eikonal
