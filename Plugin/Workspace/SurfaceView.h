#pragma once

#include "Segments.h"

class pqDataRepresentation;
class pqRenderView;

namespace eikonal::workspace {

/// A workspace's 3D view.
class SurfaceView {
public:
  SurfaceView(pqRenderView* view, pqDataRepresentation* surfaces);

  /// Gives the surfaces their labels' colours, and brings them into sight if they have left it.
  void follow(const Segments& segments);

private:
  pqRenderView* view_;
  pqDataRepresentation* surfaces_;
  std::array<double, 6> bounds_{}; ///< Of the surfaces, when the camera was last fitted to them.
};

} // namespace eikonal::workspace
