// Each rank follows its voxels' trails to their ends, which are its own starts or voxels of its
// halo. The ranks then pass labels along from end to end, and need not follow any trail again.

#include "Core/Pieces/Labels.h"

#include "Core/Grid/Upwind.h"
#include "Core/Marching/Origins.h"
#include "Core/Pieces/Ends.h"
#include "Core/Runtime/Threads.h"

namespace eikonal {

template <typename Real>
Buffer<Label> labelPiece(ProcessGroup& group, const Piece& piece, const Task<Real>& task,
                         Real cutoff) {
  const TimeField<Real> field{task.grid, task.times, {0, task.times.size()}, cutoff};
  Ends ends(group, piece);
  std::vector<Start<Real>> starts;
  std::vector<Index> untold;
  for (const auto& [inner, outer] : piece.crossings) {
    const auto crossing = static_cast<Index>(starts.size());
    starts.push_back({outer, task.times[outer], Ends::ofCrossing(crossing)});
    if (field.isReached(inner)) {
      untold.push_back(crossing);
    }
  }
  for (const Start<Real>& start : task.starts) {
    starts.push_back({start.voxel, start.time, ends.addStart(start.label)});
  }

  Buffer<Label> labels(task.times.size());
  traceOrigins(field, starts, piece.squeezedCorner(), labels, task.monitor);
  ends.tell(untold, labels, task.monitor);

  // Where equal times span a border, the trails of each side may end at the other. Tracing again
  // without the level ends that are still unknown leads them to the plateau's true rim.
  for (bool again = group.sum(static_cast<Index>(untold.size())) > 0; again;) {
    for (Index crossing = 0; crossing < static_cast<Index>(piece.crossings.size()); ++crossing) {
      const auto [inner, outer] = piece.crossings[crossing];
      if (!ends[Ends::ofCrossing(crossing)] && task.times[outer] == task.times[inner]) {
        task.times[outer] = never<Real>;
      }
    }
    traceOrigins(field, starts, piece.squeezedCorner(), labels, task.monitor);
    for (std::size_t crossing = 0; crossing < piece.crossings.size(); ++crossing) {
      task.times[starts[crossing].voxel] = starts[crossing].time;
    }
    again = ends.tell(untold, labels, task.monitor);
  }

  forVoxels(field.written, task.monitor, [&](Range part) {
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      labels[voxel] = ends[labels[voxel]].value_or(0);
    }
  });
  settleBorders(field, task.starts, labels, task.monitor);
  return labels;
}

template Buffer<Label> labelPiece(ProcessGroup&, const Piece&, const Task<float>&, float);
template Buffer<Label> labelPiece(ProcessGroup&, const Piece&, const Task<double>&, double);

} // namespace eikonal
