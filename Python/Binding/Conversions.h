#pragma once

// The records of eikonal/_data.py as Core's, and back. No values are copied. Each function needs
// the GIL. What it gives to Core takes the GIL by itself, when it is used or destroyed.

#include "Python/Binding/Gil.h"

#include "Core/Filters/Inputs.h"
#include "Core/Filters/Outputs/Result.h"

namespace eikonal::binding {

/// A Python object that Core may copy and drop without the GIL.
using Shared = std::shared_ptr<const py::object>;
Shared share(py::object object);

template <typename T>
T get(py::handle record, const char* name) {
  return py::cast<T>(record.attr(name));
}

/// Calls the constructor of a record.
template <typename... Values>
py::object record(const char* name, Values&&... values) {
  return importModule("eikonal._data").attr(name)(std::forward<Values>(values)...);
}

/// From a contiguous NumPy array in this machine's byte order, whose rows are the tuples.
filters::Array valuesOf(py::handle values);

/// None gives null.
filters::ImagePtr imageOf(py::handle image);
std::vector<filters::ImagePtr> imagesOf(py::handle images);
filters::Choices choicesOf(py::handle choices);

/// All but the image, which a filter gets grid by grid.
filters::Inputs inputsOf(py::handle inputs);

/// What a listener's functions raise is thrown. So is a KeyboardInterrupt.
filters::Messages messagesOf(py::handle listener);

/// NumPy's code for a type: "f4".
std::string codeOf(filters::ValueType type);

py::object toPython(const filters::Array& array);
py::list toPython(const std::vector<filters::Array>& arrays);
py::object toPython(const filters::Image& image);
py::object toPython(const filters::Additions& additions);
py::object toPython(filters::PolyData polyData, int coordinates);

/// Core's values, which numpy.asarray takes.
struct Memory {
  filters::Array array;

  py::dict interface() const;
};

} // namespace eikonal::binding
