#pragma once

#include "Panel/Edit.h"
#include "Views/Slice.h"

#include <map>
#include <optional>
#include <vector>

namespace eikonal::workspace {

using views::Point;

/// A click, or one dab of a brush.
struct Mark {
  Point point{};
  int label = 0; ///< 0 is the background.
  double radius = 0;
  int step = 0;
  double startTime = 0;
};

/// The lowest and the highest indices of a box along the scan's axes.
struct IndexBox {
  Point low{};
  Point high{};

  static IndexBox around(const Point& a, const Point& b);
  void include(const Point& indices);
  bool contains(const Point& indices) const;
  Point middle() const;
};

/// All that the user has marked for a segmentation, which keeps it in ten lists. A new mark
/// overrules the older ones that contradict it. `grid` is any slice of the scan.
class Marks {
public:
  static Marks of(vtkSMProxy* segmentation);
  panel::Values values() const;

  const std::vector<Mark>& points() const { return points_; }
  std::optional<IndexBox> boxOf(int label, const views::Slice& grid) const;
  /// The step in which the filter applies a label's box.
  int stepOfBox(int label) const;
  /// Those that have a seed or a box, rising.
  std::vector<int> labels() const;

  void add(const Mark& mark, const views::Slice& grid);
  /// The mark keeps its place in the list, since a label's first seed decides its object.
  void move(std::size_t index, const Point& to, const views::Slice& grid);
  void remove(std::size_t index);
  /// There is no step unless objects are followed through time.
  void setBox(int label, const IndexBox& box, std::optional<int> step, const views::Slice& grid);
  void removeBox(int label) { boxes_.erase(label); }
  void removeLabel(int label);

private:
  struct Box {
    std::array<Point, 2> corners{}; ///< Opposite ones, in the world.
    int step = 0;
  };

  void makeRoomFor(const Mark& mark, const views::Slice& grid);

  std::vector<Mark> points_;
  std::map<int, Box> boxes_; ///< By label.
};

} // namespace eikonal::workspace
