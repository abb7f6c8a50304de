#include "Core/Distance/Mesh.h"

#include <iterator>
#include <numeric>

namespace eikonal {

Simplex Simplex::without(int corner) const {
  Simplex side;
  for (int i = 0; i < size; ++i) {
    if (i != corner) {
      side.corners[side.size++] = corners[i];
    }
  }
  return side;
}

Simplex Simplex::sorted() const {
  Simplex result;
  for (Index last = -1; result.size < size;) {
    Index next = -1;
    for (const Index corner : *this) {
      next = corner > last && (next < 0 || corner < next) ? corner : next;
    }
    if (next < 0) {
      break;
    }
    result.corners[result.size++] = last = next;
  }
  return result;
}

std::vector<Index> firstCopiesOf(const std::vector<Vertex>& points, Monitor& monitor) {
  std::vector<Index> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  sortItems(order, monitor, [&](Index a, Index b) { return points[a] < points[b]; });
  std::vector<Index> first(points.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    const bool isCopy = i > 0 && points[order[i]] == points[order[i - 1]];
    first[order[i]] = isCopy ? first[order[i - 1]] : order[i];
  }
  return first;
}

void renumber(std::vector<Simplex>& cells, const std::vector<Index>& numbers) {
  for (Simplex& cell : cells) {
    for (Index& corner : cell) {
      corner = numbers[corner];
    }
    cell = cell.sorted();
  }
}

std::vector<Simplex> withoutPairs(std::vector<Simplex> cells, Monitor& monitor) {
  sortItems(cells, monitor);
  std::vector<Simplex> odd;
  for (const Simplex& cell : cells) {
    monitor.poll();
    if (!odd.empty() && odd.back() == cell) {
      odd.pop_back();
    } else {
      odd.push_back(cell);
    }
  }
  return odd;
}

std::vector<Simplex> boundaryOf(const std::vector<Simplex>& cells, Monitor& monitor) {
  std::vector<Simplex> sides;
  sides.reserve(cells.empty() ? 0 : cells.size() * cells.front().size);
  for (const Simplex& cell : cells) {
    monitor.poll();
    for (int corner = 0; corner < cell.size; ++corner) {
      sides.push_back(cell.without(corner));
    }
  }
  return withoutPairs(std::move(sides), monitor);
}

std::vector<Index> componentsOf(const std::vector<Simplex>& cells, Index pointCount) {
  std::vector<Index> parents(pointCount);
  std::iota(parents.begin(), parents.end(), 0);
  const auto rootOf = [&](Index point) {
    while (parents[point] != point) {
      point = parents[point] = parents[parents[point]];
    }
    return point;
  };
  for (const Simplex& cell : cells) {
    for (const Index corner : cell) {
      const Index a = rootOf(corner);
      const Index b = rootOf(cell.corners[0]);
      parents[std::max(a, b)] = std::min(a, b);
    }
  }
  for (Index& parent : parents) {
    parent = parents[parent]; // A parent is lower, and so has its root by now.
  }
  return parents;
}

std::vector<Simplex> cellsOfSize(const std::vector<Simplex>& cells, int size) {
  std::vector<Simplex> found;
  std::copy_if(cells.begin(), cells.end(), std::back_inserter(found),
               [&](const Simplex& cell) { return cell.size == size; });
  return found;
}

Vertex crossingOf(const Vertex& a, const Vertex& b, int axis, double level) {
  const Vertex& high = a[axis] < level ? b : a;
  const Vertex& low = a[axis] < level ? a : b;
  const double share = (high[axis] - level) / (high[axis] - low[axis]);
  Vertex crossing{};
  for (int i = 0; i < 3; ++i) {
    crossing[i] = i == axis ? level : high[i] + share * (low[i] - high[i]);
  }
  return crossing;
}

} // namespace eikonal
