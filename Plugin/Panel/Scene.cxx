#include "Scene.h"

#include "Edit.h"
#include "Proxies.h"

#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqRenderView.h>
#include <vtkCamera.h>
#include <vtkMath.h>
#include <vtkPVDataInformation.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkSMIntRangeDomain.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSourceProxy.h>
#include <vtkTransform.h>

#include <cmath>

namespace eikonal::panel {
namespace {

double distance(const Point& a, const Point& b) {
  return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

QList<pqDataRepresentation*> shownIn(pqRenderView* view) {
  QList<pqDataRepresentation*> shown;
  for (pqRepresentation* representation : view->getRepresentations()) {
    auto* data = qobject_cast<pqDataRepresentation*>(representation);
    if (data != nullptr && data->isVisible()) {
      shown.append(data);
    }
  }
  return shown;
}

/// Each display that shows a slice, with the name of the property that holds the slice's index.
QList<std::pair<vtkSMProxy*, const char*>> slicesIn(pqRenderView* view) {
  QList<std::pair<vtkSMProxy*, const char*>> slices;
  for (pqDataRepresentation* shown : shownIn(view)) {
    vtkSMProxy* display = shown->getProxy();
    for (const auto& [look, index] :
         {std::pair{"Slice", "Slice"}, std::pair{"Slice With Fronts", "FrontsSlice"}}) {
      if (display->GetProperty(index) != nullptr &&
          QString(look) == vtkSMPropertyHelper(display, "Representation").GetAsString()) {
        slices.append({display, index});
      }
    }
  }
  return slices;
}

bool isDrawn(float depth) {
  return depth > 0 && depth < 1;
}

} // namespace

Projection::Projection(pqRenderView* view) {
  vtkRenderer* renderer = view->getRenderViewProxy()->GetRenderer();
  const vtkNew<vtkTransform> transform;
  transform->Scale(renderer->GetSize()[0] / 2.0, renderer->GetSize()[1] / 2.0, 1);
  transform->Translate(1, 1, 0);
  transform->Concatenate(renderer->GetActiveCamera()->GetCompositeProjectionTransformMatrix(
      renderer->GetTiledAspectRatio(), 0, 1));
  vtkMatrix4x4::DeepCopy(toDisplay_.data(), transform->GetMatrix());
  vtkMatrix4x4::Invert(toDisplay_.data(), toWorld_.data());
}

Point Projection::toWorld(const Point& display) const {
  const double steps = std::pow(10, std::ceil(-std::log10(pixelSize(display))));
  Point world = apply(toWorld_, display);
  for (double& coordinate : world) {
    coordinate = std::round(coordinate * steps) / steps + 0.0; // Adding 0 turns -0 into 0.
  }
  return world;
}

double Projection::pixelSize(const Point& display) const {
  return distance(apply(toWorld_, display),
                  apply(toWorld_, {display[0] + 1, display[1], display[2]}));
}

Point Projection::apply(const Matrix& matrix, const Point& point) {
  std::array<double, 4> place{point[0], point[1], point[2], 1};
  vtkMatrix4x4::MultiplyPoint(matrix.data(), place.data(), place.data());
  // A point behind the camera has no place on the display.
  const double weight = place[3] > 0 ? place[3] : vtkMath::Nan();
  return {place[0] / weight, place[1] / weight, place[2] / weight};
}

bool showsSlice(pqRenderView* view) {
  return !slicesIn(view).isEmpty();
}

pqDataRepresentation* displayIn(pqView* view, const char* xmlName) {
  for (pqRepresentation* shown : view->getRepresentations()) {
    if (isNamed(shown->getProxy(), xmlName)) {
      return qobject_cast<pqDataRepresentation*>(shown);
    }
  }
  return nullptr;
}

void stepSlices(pqRenderView* view, int voxels) {
  for (const auto& [display, index] : slicesIn(view)) {
    auto* range = display->GetProperty(index)->FindDomain<vtkSMIntRangeDomain>();
    const int wanted = vtkSMPropertyHelper(display, index).GetAsInt() + voxels;
    setWithoutUndo(display,
                   {{index, {qBound(range->GetMinimum(0), wanted, range->GetMaximum(0))}}});
  }
  view->render();
}

Footing footingOf(pqRenderView* view, const Point& point) {
  const Projection projection(view);
  const auto [x, y, depth] = projection.toDisplay(point);
  vtkRenderWindow* window = view->getRenderViewProxy()->GetRenderWindow();
  float shown = 1;
  if (x >= 0 && x < window->GetSize()[0] && y >= 0 && y < window->GetSize()[1]) {
    const auto column = static_cast<int>(x);
    const auto row = static_cast<int>(y);
    window->GetZbufferData(column, row, column, row, &shown);
  }
  if (!isDrawn(shown)) {
    return Footing::Nothing;
  }
  // On a slanting surface, the pixel's centre lies a little nearer or farther than the point.
  const double gap = distance(projection.toWorld({x, y, shown}), point);
  return gap <= 1.5 * projection.pixelSize({x, y, depth}) ? Footing::On : Footing::Off;
}

Backdrop::Backdrop(pqRenderView* view, vtkSMProxy* filter) : projection_(view) {
  QList<pqDataRepresentation*> own;
  for (pqDataRepresentation* shown : shownIn(view)) {
    pqOutputPort* port = shown->getOutputPortFromInput();
    if (port->getSourceProxy() == filter &&
        port->getDataInformation()->GetDataSetType() == VTK_POLY_DATA) {
      own.append(shown);
    }
  }
  const auto render = [&](bool withOwn) {
    for (pqDataRepresentation* shown : own) {
      shown->setVisible(withOwn);
    }
    view->forceRender();
  };

  render(false);
  vtkRenderWindow* window = view->getRenderViewProxy()->GetRenderWindow();
  width_ = window->GetSize()[0];
  height_ = window->GetSize()[1];
  depths_.resize(static_cast<std::size_t>(width_) * height_, 1);
  window->GetZbufferData(0, 0, width_ - 1, height_ - 1, depths_.data());
  projection_ = Projection(view); // The next render changes the clipping range.
  if (!own.isEmpty()) {
    render(true);
  }
}

std::optional<Point> Backdrop::at(int x, int y) const {
  if (x < 0 || x >= width_ || y < 0 || y >= height_) {
    return std::nullopt;
  }
  const float depth = depths_[static_cast<std::size_t>(y) * width_ + x];
  if (!isDrawn(depth)) {
    return std::nullopt;
  }
  return projection_.toWorld({x + 0.5, y + 0.5, depth});
}

} // namespace eikonal::panel
