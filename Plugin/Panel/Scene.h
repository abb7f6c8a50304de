#pragma once

#include "PointTable.h"

#include <optional>
#include <vector>

class pqDataRepresentation;
class pqRenderView;
class pqView;
class vtkSMProxy;

namespace eikonal::panel {

/// A view's camera at one moment. The display counts pixels from the lower left, and its depth runs
/// from 0 to 1.
class Projection {
public:
  explicit Projection(pqRenderView* view);

  Point toDisplay(const Point& world) const { return apply(toDisplay_, world); }
  /// Has only the decimals that the pixels tell apart, so a point on the slice z = 24 is at 24.
  Point toWorld(const Point& display) const;

  /// The world length of a pixel at a place of the display.
  double pixelSize(const Point& display) const;

private:
  using Matrix = std::array<double, 16>;
  static Point apply(const Matrix& matrix, const Point& point);

  Matrix toDisplay_{};
  Matrix toWorld_{};
};

/// Whether the view shows an image as a Slice, or as a Slice With Fronts.
bool showsSlice(pqRenderView* view);

/// The view's first display of this kind, or null.
pqDataRepresentation* displayIn(pqView* view, const char* xmlName);

/// Moves every such slice by some voxels.
void stepSlices(pqRenderView* view, int voxels);

/// How a point lies to what the last render drew at its pixel.
enum class Footing { Nothing, On, Off };
Footing footingOf(pqRenderView* view, const Point& point);

/// What a view shows under each pixel, without a filter's own surfaces and paths, so that a click
/// goes through a segmentation to the scan. ParaView's own picking misses image slices.
class Backdrop {
public:
  Backdrop(pqRenderView* view, vtkSMProxy* filter);

  /// Empty where nothing opaque is drawn, and where a server renders.
  std::optional<Point> at(int x, int y) const;

private:
  Projection projection_;
  int width_ = 0;
  int height_ = 0;
  std::vector<float> depths_;
};

} // namespace eikonal::panel
