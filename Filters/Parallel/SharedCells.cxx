#include "Filters/Parallel/SharedCells.h"

#include <vtkObjectFactory.h>

namespace eikonal::filters {

vtkStandardNewMacro(SharedCells);

Cells shareCells(ProcessGroup& group, Cells mine) {
  const auto points = group.shareLists(std::move(mine.mesh.points));
  const auto simplices = group.shareLists(std::move(mine.mesh.cells));
  const auto solidFaces = group.shareLists(std::move(mine.solidFaces));
  const auto times = group.shareLists(std::move(mine.times));
  const auto labels = group.shareLists(std::move(mine.labels));
  Cells all;
  for (int rank = 0; rank < group.size(); ++rank) {
    bool isRepeated = false;
    for (int lower = 0; lower < rank; ++lower) {
      isRepeated =
          isRepeated || (points[lower] == points[rank] && simplices[lower] == simplices[rank] &&
                         solidFaces[lower] == solidFaces[rank] && times[lower] == times[rank]);
    }
    if (isRepeated) {
      continue;
    }
    const auto appendCells = [&](const std::vector<Simplex>& from, std::vector<Simplex>& to) {
      for (const Simplex& cell : from) {
        for (Index& corner : to.emplace_back(cell)) {
          corner += static_cast<Index>(all.mesh.points.size());
        }
      }
    };
    appendCells(simplices[rank], all.mesh.cells);
    appendCells(solidFaces[rank], all.solidFaces);
    all.mesh.points.insert(all.mesh.points.end(), points[rank].begin(), points[rank].end());
    all.times.insert(all.times.end(), times[rank].begin(), times[rank].end());
    all.labels.insert(all.labels.end(), labels[rank].begin(), labels[rank].end());
  }
  return all;
}

} // namespace eikonal::filters
