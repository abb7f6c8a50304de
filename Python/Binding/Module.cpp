// eikonal._core. eikonal/_core.pyi describes it.

#include "Python/Binding/Filter.h"
#include "Python/Binding/Nifti.h"

#include "Core/Filters/Data/Rectilinear.h"
#include "Core/Filters/Seeds/CentralPoint.h"
#include "Core/Runtime/Threads.h"

namespace eikonal::binding {
namespace {

using namespace filters;

void translate(const std::exception_ptr& thrown) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    PyErr_SetString(PyExc_ValueError, error.what());
  } catch (const std::bad_alloc& error) {
    PyErr_SetString(PyExc_MemoryError, describe(error).c_str());
  }
}

py::object evenImage(const py::object& outline, const py::list& coordinates) {
  const RectilinearGrid grid{
      imageOf(outline)->points,
      {valuesOf(coordinates[0]), valuesOf(coordinates[1]), valuesOf(coordinates[2])}};
  return toPython(Image{grid.points, evenFrameOf(grid, GridEnds::of(grid))});
}

Point usablePoint(const py::object& images, const py::object& choices, bool anyValue,
                  int landmark) {
  const Choices chosen = choicesOf(choices);
  return centralPoint(speedFieldOf(joinFirstGrid(imagesOf(images), chosen.front()), chosen),
                      anyValue, landmarkShares.at(landmark));
}

Point announcedPoint(const py::object& outline, int landmark) {
  return pointOnDiagonal(*imageOf(outline), landmarkShares.at(landmark));
}

/// Only Distance has an input for a surface, connected or not.
bool isOutputOnCells(const py::object& image, const py::object& choices,
                     const py::object& hasSurface) {
  const Choices chosen = choicesOf(choices);
  return (hasSurface.is_none()
              ? likelyAssociationOfSpeeds(imageOf(image), chosen)
              : likelyDistanceAssociation(imageOf(image), chosen, py::cast<bool>(hasSurface))) ==
         Association::Cells;
}

void checkSamePoints(const py::object& first, const py::object& other) {
  checkSameVoxels({*imageOf(first), Association::Points}, {*imageOf(other), Association::Points});
}

py::tuple testMapOutline(const py::dict& properties) {
  const auto map = settingsOf<TestMap>(properties);
  Outline outline;
  withThreads(py::cast<int>(properties["NumberOfThreads"]), [&] { outline = outlineOf(map); });
  return py::make_tuple(toPython(outline.image), outline.timeValues);
}

py::object testMapSpeeds(const py::dict& properties, const py::object& part, Index step,
                         const py::object& listener) {
  const auto map = settingsOf<TestMap>(properties);
  const auto threads = py::cast<int>(properties["NumberOfThreads"]);
  const Box points = imageOf(part)->points;
  const Messages messages = messagesOf(listener);
  Array speeds;
  {
    const WithoutGil others;
    withThreads(threads, [&] { speeds = speedsOf(map, points, step, messages); });
  }
  return toPython(speeds);
}

void bind(py::module_& module) {
  setUpLibrary<translate>();
  module.attr("SOLID_FLAGS") = std::string(DataSet::solidFlags);
  py::class_<Memory>(module, "Memory").def("interface", &Memory::interface);
  const py::object memory = module.attr("Memory");
  memory.attr("__array_interface__") =
      importModule("builtins").attr("property")(memory.attr("interface"));
  py::class_<Filter>(module, "Filter")
      .def(py::init<std::string>())
      .def("run", &Filter::run)
      .def("volume_curves", [](const Filter& filter) { return filter.volumes().triples(); })
      .def("volume_unit", [](const Filter& filter) { return filter.volumes().unit(); });
  module.def("even_image", evenImage);
  module.def("usable_point", usablePoint);
  module.def("announced_point", announcedPoint);
  module.def("is_output_on_cells", isOutputOnCells, py::arg("image").none(), py::arg("choices"),
             py::arg("has_surface").none());
  module.def("check_same_points", checkSamePoints);
  module.def("step_at_time", stepAtTime);
  module.def("test_map_outline", testMapOutline);
  module.def("test_map_speeds", testMapSpeeds);
  bindNifti(module);
}

} // namespace
} // namespace eikonal::binding

EIKONAL_MODULE(_core, module) {
  eikonal::binding::bind(module);
}
