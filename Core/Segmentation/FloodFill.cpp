#include "Core/Segmentation/FloodFill.h"

namespace eikonal::segmentation {

void FloodFill::fillFrom(Index start) {
  // It goes by runs along the rows.
  const Index width = lattice_.grid.size[0];
  std::vector<Index> waiting;
  if (isOpen(start)) {
    waiting.push_back(start);
  }
  while (!waiting.empty()) {
    Range run{waiting.back(), waiting.back()};
    waiting.pop_back();
    if (!isOpen(run.first)) {
      continue;
    }
    const Index row = run.first / width * width;
    for (; run.first > row && isOpen(run.first - 1); --run.first) {
    }
    for (run.last = run.first; run.last < row + width && isOpen(run.last); ++run.last) {
      states_[run.last] = State::Filled;
    }
    lattice_.forNeighbours(
        run.first, lattice_.grid.coordinates(run.first), [&](Index first, int axis) {
          for (Index cell = first; axis > 0 && cell < first + run.size(); ++cell) {
            if (isOpen(cell) && (cell == first || !isOpen(cell - 1))) {
              waiting.push_back(cell);
            }
          }
        });
  }
}

} // namespace eikonal::segmentation
